import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { test } from "node:test";
import { exposeWasm, follow, number, settle, withPage } from "./harness.mjs";

const FIGURES = "view=figures&snr=3&sigma=1.5";

/** Scrolls a chart into view, and waits until it has been drawn. */
async function show(page, name) {
  const canvas = page.locator(`[data-chart="${name}"] canvas`);
  await canvas.evaluate((element) => element.scrollIntoView({ block: "center" }));
  await page.waitForFunction(
    (element) =>
      element.width === Math.round(element.getBoundingClientRect().width * devicePixelRatio),
    await canvas.elementHandle(),
  );
  await settle(page);
  await settle(page);
  return canvas;
}

const pixels = (canvas) => canvas.evaluate((element) => element.toDataURL());

const inkedShare = (canvas) =>
  canvas.evaluate((element) => {
    const { data } = element.getContext("2d").getImageData(0, 0, element.width, element.height);
    return data.filter((alpha, index) => index % 4 === 3 && alpha > 0).length / (data.length / 4);
  });

const draws = async (page) => Number(await page.locator("[data-draws]").getAttribute("data-draws"));
const press = (page, name) => page.getByRole("button", { name, exact: true }).click();

test("all 14 figures are drawn, each only once it is in view", () =>
  withPage({ fragment: FIGURES, deviceScaleFactor: 2 }, async (page) => {
    const numbers = await page.$$eval("[data-figure]", (all) =>
      all.map((one) => one.dataset.figure),
    );
    assert.deepEqual(
      numbers,
      Array.from({ length: 14 }, (_, index) => String(index + 1)),
    );
    assert.equal(await inkedShare(page.locator('[data-chart="figure-12"] canvas')), 0);
    for (const name of await page.$$eval("[data-chart]", (all) =>
      all.map((one) => one.dataset.chart),
    )) {
      const canvas = await show(page, name);
      assert.ok((await inkedShare(canvas)) > 0.02, name);
      assert.doesNotMatch(await canvas.getAttribute("aria-label"), /could not|NaN/);
    }
  }));

test("the figures follow the measurement, and their slider changes it", () =>
  withPage({ fragment: FIGURES }, async (page) => {
    const canvas = await show(page, "figure-7");
    assert.match(await canvas.getAttribute("aria-label"), /1\.85 to 3\.86/);
    const before = await pixels(canvas);
    await page.locator('input[type="range"][name="snr"]').fill("0.25");
    await settle(page);
    assert.match(await canvas.getAttribute("aria-label"), /0\.00 to 0\.44/);
    assert.notEqual(await pixels(canvas), before);
    await page.getByRole("link", { name: "Calculator" }).click();
    assert.equal(await number(page, "snr"), 0.25);
  }));

test("an invalid measurement is named, and no longer marked", () =>
  withPage({ fragment: FIGURES }, async (page) => {
    assert.match(await (await show(page, "figure-7")).getAttribute("aria-label"), /your p/);
    await follow(page, "view=figures&snr=abc");
    assert.match(await page.getByRole("alert").innerText(), /abc/);
    assert.doesNotMatch(await (await show(page, "figure-7")).getAttribute("aria-label"), /your p/);
  }));

test("a chart reads off its curves and follows the colour scheme", () =>
  withPage({ fragment: FIGURES }, async (page) => {
    const canvas = await show(page, "figure-4");
    await canvas.hover();
    const [p, ...estimates] = (await page.locator(".chart-hover dd").allInnerTexts()).map(Number);
    assert.equal(estimates.length, 5);
    assert.ok(Math.abs(estimates[4] - Math.sqrt(p * p - 1)) < 0.015, `ebal at ${p}`);

    const light = await pixels(canvas);
    await page.emulateMedia({ colorScheme: "dark" });
    await page.waitForFunction(
      ([element, before]) => element.toDataURL() !== before,
      [await canvas.elementHandle(), light],
    );
  }));

test("the keyboard saves a chart as SVG and PNG, with title and legend", () =>
  withPage({ fragment: FIGURES, colorScheme: "dark" }, async (page) => {
    const save = async (...keys) => {
      await page.locator('[data-chart="figure-4"] .chart-save-toggle').press("Enter");
      const download = page.waitForEvent("download");
      await settle(page);
      for (const key of keys) await page.keyboard.press(key);
      return readFile(await (await download).path());
    };
    const svg = String(await save("Tab", "Enter"));
    const texts = await page.evaluate((source) => {
      const file = new DOMParser().parseFromString(source, "image/svg+xml");
      return [...file.querySelectorAll("text")].map((text) => text.textContent.trim());
    }, svg);
    for (const text of ["Five estimators", "maximum likelihood", "your p = 3.00"]) {
      assert.ok(texts.includes(text), text);
    }
    assert.match(svg, /<rect [^>]*fill="#FFFFFF"/);

    const png = await save("Tab", "Tab", "Enter");
    assert.equal(png.toString("latin1", 1, 4), "PNG");
    assert.deepEqual([png.readUInt32BE(16), png.readUInt32BE(20)], [2560, 1920]);
  }));

test("the simulation pauses, resets, and approaches the exact interval", () =>
  withPage({ fragment: FIGURES }, async (page) => {
    const canvas = await show(page, "figure-13b");
    const first = await canvas.getAttribute("aria-label");
    assert.equal(await draws(page), 500);

    await press(page, "Run");
    await page.waitForFunction(() => {
      if (document.querySelector("[data-draws]").dataset.draws < 5e6) return false;
      document.querySelector(".simulation-run").click();
      return true;
    });
    await settle(page);
    const paused = await draws(page);
    await press(page, "Draw 500");
    assert.equal(await draws(page), paused + 500);
    assert.equal(await page.locator("progress").evaluate((bar) => bar.value), paused + 500);

    await show(page, "figure-13b");
    const report = await canvas.getAttribute("aria-label");
    const width = (kind) => {
      const [, lower, upper] = report.match(`${kind}: ([\\d.]+) to (\\d\\.\\d+)`);
      return upper - lower;
    };
    // Among 15,000 draws or more, the width has a standard error of at most 0.017.
    assert.ok(Math.abs(width("simulated") - width("exact")) < 0.09, report);

    await press(page, "Reset");
    await show(page, "figure-13b");
    assert.equal(await canvas.getAttribute("aria-label"), first);

    // Leaving in the middle of a run must stop it cleanly.
    await press(page, "Run");
    await follow(page, "snr=3");
    assert.equal(await number(page, "snr"), 3);
  }));

test("the paper's 200 million draws run from a file, in under 100 MB", (t) =>
  withPage({ fragment: FIGURES, init: exposeWasm }, async (page) => {
    await show(page, "figure-11");
    await press(page, "Run");
    await page.locator('[data-draws="200000000"]').waitFor({ timeout: 300_000 });
    const bytes = await page.evaluate(() => window.wasm.memory.buffer.byteLength);
    t.diagnostic(`${bytes} bytes`);
    assert.ok(bytes < 100e6);
  }));

test("the link's seed chooses the draws, and a bad one is named", () =>
  withPage({ fragment: FIGURES }, async (page) => {
    const report = async (seed) => {
      await follow(page, `${FIGURES}&seed=${seed}`);
      return (await show(page, "figure-13b")).getAttribute("aria-label");
    };
    const first = await report(1);
    assert.notEqual(await report(2), first);
    assert.equal(await report(1), first);
    await report("abc");
    assert.match(await page.getByRole("alert").innerText(), /seed must be a whole number.*abc/);
  }));
