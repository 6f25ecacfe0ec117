// The calculator in the single file, driven as a person would.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { test } from "node:test";
import { assertNear, box, CHARTS, canvas, open, pasted, pictures, slider } from "./calculator.mjs";
import { fields, follow, number, PHONE, settle, withPage } from "./harness.mjs";

/** Presses at one share of an element's width and moves to the others, with the button held. */
async function drag(page, element, [first, ...stops], atStop = async () => {}) {
  const { x, y, width, height } = await element.boundingBox();
  await page.mouse.move(x + first * width, y + height / 2);
  await page.mouse.down();
  for (const share of stops) {
    await page.mouse.move(x + share * width, y + height / 2, { steps: 3 });
    await settle(page);
    await atStop();
  }
  await page.mouse.up();
  await settle(page);
}

test("every row of the circular reference table at 1σ appears in the page", () =>
  withPage({}, async (page) => {
    const text = await readFile(new URL("../reference/circular.csv", import.meta.url), "utf8");
    const [names, ...rows] = text
      .trim()
      .split(/\r?\n/)
      .map((line) => line.split(","));
    const wanted = rows.filter(([link]) => link.endsWith("level=1sigma"));
    assert.ok(wanted.length > 20);
    for (const row of wanted) {
      await follow(page, row[0]);
      const shown = await fields(page);
      for (const name of ["estimate", "credible_lower", "confidence_upper", "angle_half_width"]) {
        assertNear(
          Number(shown[name]),
          Number(row[names.indexOf(name)]),
          1e-8,
          `${name}, ${row[0]}`,
        );
      }
    }
  }));

test("dragging p, σ or P changes the numbers and every chart before the button is let go", () =>
  withPage({}, async (page) => {
    for (const name of ["snr", "degree", "sigma"]) {
      await follow(page, `degree=3&sigma=1.5&angle=30&seed=${name.length}`);
      let [upper, before] = [await number(page, "credible_upper"), await pictures(page)];
      await drag(page, slider(page, name), [0.3, 0.42, 0.55], async () => {
        const [now, after] = [await number(page, "credible_upper"), await pictures(page)];
        assert.notEqual(now, upper, name);
        for (const [at, chart] of CHARTS.entries()) {
          assert.ok(after[at] !== before[at], `${chart} follows ${name}`);
        }
        [upper, before] = [now, after];
      });
    }
  }));

test("charts that were redrawn in part look like those drawn afresh", async () => {
  const afresh = await withPage({ fragment: "snr=3&angle=40" }, async (page) => {
    await settle(page);
    return pictures(page);
  });
  await withPage({ fragment: "snr=1" }, async (page) => {
    await drag(page, slider(page, "snr"), [0.1, 0.15, 0.2, 0.29, 0.31]);
    await follow(page, "snr=3&angle=40");
    const redrawn = await pictures(page);
    assert.deepEqual(
      CHARTS.filter((_, index) => redrawn[index] !== afresh[index]),
      [],
    );
  });
});

test("dragging Ψ turns the dial and leaves the degree alone", () =>
  withPage({ fragment: "snr=3&angle=30" }, async (page) => {
    const [before, dial] = [await fields(page), (await pictures(page))[3]];
    await drag(page, slider(page, "angle"), [0.17, 0.5]);
    assertNear(await number(page, "angle"), 90, 2, "the angle");
    assert.equal((await fields(page)).credible_upper, before.credible_upper);
    assert.ok((await pictures(page))[3] !== dial);
  }));

test("the pin says whether σ keeps P or p", () =>
  withPage({ fragment: "degree=3&sigma=1.5" }, async (page) => {
    await box(page, "sigma").fill("1");
    assert.equal(await number(page, "snr"), 3);
    await page.getByRole("button", { name: "Keep p when σ changes", exact: true }).click();
    await box(page, "sigma").fill("2");
    assert.deepEqual([await number(page, "snr"), await number(page, "degree")], [3, 6]);
  }));

test("a chart reads off values under the pointer, and its marker can be dragged", () =>
  withPage({ fragment: "snr=2" }, async (page) => {
    await canvas(page, "estimator").hover();
    assert.match(await page.locator("[data-chart=estimator] .chart-body").innerText(), /ebal/);
    await drag(page, canvas(page, "estimator"), [0.3, 0.75]);
    assertNear(await number(page, "snr"), 7.3, 0.5, "p, three quarters along an axis to 10");
  }));

test("a finger moves the marker", () =>
  withPage({ fragment: "snr=2&chart=estimator", viewport: PHONE, hasTouch: true }, async (page) => {
    const chart = canvas(page, "estimator");
    await chart.scrollIntoViewIfNeeded();
    await settle(page);
    const { x, y, width, height } = await chart.boundingBox();
    const session = await page.context().newCDPSession(page);
    const touch = (type, ...shares) => {
      const touchPoints = shares.map((share) => ({ x: x + share * width, y: y + height / 2 }));
      return session.send("Input.dispatchTouchEvent", { type, touchPoints });
    };
    await touch("touchStart", 0.3);
    for (const share of [0.4, 0.6, 0.75]) await touch("touchMove", share);
    await touch("touchEnd");
    await settle(page);
    assertNear(await number(page, "snr"), 7.2, 0.6, "p");
  }));

test("a slider works by keyboard and speaks its value with the unit", () =>
  withPage({ fragment: "degree=3&sigma=1.5&angle=30" }, async (page) => {
    await slider(page, "angle").press("ArrowRight");
    assert.equal(await slider(page, "angle").getAttribute("aria-valuetext"), "31 degrees");
    assert.equal(await slider(page, "sigma").getAttribute("aria-valuetext"), "1.5 percent");
    await settle(page);
    assert.match(await canvas(page, "sky").getAttribute("aria-label"), /31/);
  }));

test("ordinary spellings give the clean answer and stay as typed", () =>
  withPage({ fragment: "degree=2.5&sigma=1&angle=177" }, async (page) => {
    const clean = await fields(page);
    const spellings = { degree: ["2,5", "+2.5", " 25E-1 ", "2.5 %"], angle: ["−3", "357", "177°"] };
    for (const [name, texts] of Object.entries(spellings)) {
      for (const text of texts) {
        await box(page, name).fill(text);
        assert.deepEqual(await fields(page), clean, text);
        assert.equal(await box(page, name).inputValue(), text);
      }
    }
  }));

test("bad input is named at its field, is kept, and leaves no number", () =>
  withPage({ fragment: "degree=3&sigma=1.5" }, async (page) => {
    const bad = { sigma: ["0", "-1", "", "<b>abc</b>"], degree: ["-2", "NaN", "inf", "1e99"] };
    for (const [name, texts] of Object.entries(bad)) {
      for (const text of texts) {
        await box(page, name).fill(text);
        assert.deepEqual(new Set(Object.values(await fields(page))), new Set([""]), text);
        assert.match(await page.getByRole("alert").innerText(), new RegExp(name));
        assert.notEqual(await page.locator(`#fault-${name}`).innerText(), "");
        assert.equal(await box(page, name).inputValue(), text);
        assert.equal(await page.locator("main b").count(), 0);
      }
      await box(page, name).fill("2");
    }
    assert.equal(await number(page, "snr"), 1);
  }));

test("a contradictory or damaged link says so", () =>
  withPage({}, async (page) => {
    for (const fragment of [
      "snr=3&degree=1&sigma=1",
      "snr=3&q=1&u=1",
      "snr=3&sigam=2",
      "snr=%ZZ",
    ]) {
      await follow(page, fragment);
      assert.equal(await number(page, "estimate"), null, fragment);
      assert.equal(await page.getByRole("alert").count(), 1, fragment);
    }
  }));

test("the link holds the whole state, and a key left out takes its default", () =>
  withPage({}, async (page) => {
    await box(page, "angle").fill("0");
    await page.getByRole("radio", { name: "2σ" }).check();
    await open(page, "Prior, unit, estimator, repeats");
    await page.getByRole("radio", { name: "Jeffreys" }).check();
    await page.waitForURL(/jeffreys/);
    const before = await fields(page);
    assert.match(page.url(), /angle=0(&|$)/);
    await page.reload();
    await page.locator("[data-field=estimate]").waitFor({ state: "attached" });
    assert.deepEqual(await fields(page), before);
    await follow(page, "snr=3");
    assertNear(await number(page, "estimate"), Math.sqrt(8), 1e-12, "ebal");
  }));

test("the tabs carry the measurement over", () =>
  withPage({ fragment: "degree=4.2&sigma=1.4&angle=30" }, async (page) => {
    const tabs = page.locator("input[name=form]");
    for (const tab of [1, 2, 3, 0]) {
      await tabs.nth(tab).click();
      assertNear(await number(page, "snr"), 3, 1e-3, `p in tab ${tab}`);
      assertNear(await number(page, "angle"), 30, 1e-2, `the angle in tab ${tab}`);
    }
    assert.equal(await box(page, "degree").inputValue(), "4.2");
  }));

test("the caution after a change of tab goes at the first edit, and moves no slider", () =>
  withPage({ fragment: "q=3&u=2&sigma_q=1&sigma_u=2" }, async (page) => {
    await page.getByRole("radio", { name: "P, σ" }).check();
    assert.match(await page.locator(".caution").innerText(), /one error for q and u/);
    const before = await slider(page, "angle").boundingBox();
    await drag(page, slider(page, "snr"), [0.3, 0.6]);
    assert.equal(await page.locator(".caution p").count(), 0);
    assert.deepEqual(await slider(page, "angle").boundingBox(), before);
  }));

test("counts give MDP99, and the counts that half of it needs", () =>
  withPage({ fragment: "degree=7.45&counts=72255&modulation=0.3106" }, async (page) => {
    const mdp = await number(page, "mdp99");
    assertNear(mdp, 5.14, 0.005, "MDP99");
    await box(page, "target_mdp").fill(String(mdp / 2));
    assertNear(await number(page, "counts_needed"), 4 * 72255, 1e-6, "counts");
    const likely = 4 * 72255 * (4.1745286 / 3.0348543) ** 2;
    assertNear(await number(page, "counts_needed_90"), likely, 0.1, "counts for 90 %");
  }));

test("each format reaches the clipboard from a file", () =>
  withPage({ fragment: "degree=4.2&sigma=1.4&angle=30" }, async (page) => {
    const formats = {
      Text: /4\.0 \+1\.4/,
      LaTeX: /\$P = 4\.0\^\{\+1\.4\}_\{-1\.5\}\\,\\%\$/,
      JSON: /"estimator": "ebal"/,
      "CSV row": /^snr,degree,.*\n3/,
      "Methods and BibTeX": /sqrt.*68\.3.*polar prior[\s\S]*@article\{Maier2014/,
    };
    for (const [name, pattern] of Object.entries(formats)) {
      await page.getByRole("button", { name: "Copy", exact: true }).click();
      await page.getByRole("button", { name, exact: true }).click();
      assert.match(await pasted(page), pattern);
    }
    await page.getByRole("button", { name: "Link" }).click();
    assert.match(await pasted(page), /^file:.*#degree=4\.2&sigma=1\.4&angle=30$/);
  }));

test("a chart saves as SVG with its legend, and as a large PNG", () =>
  withPage({}, async (page) => {
    async function saved(kind) {
      await page.locator("[data-chart=estimator] .chart-save-toggle").click();
      const download = page.waitForEvent("download");
      await page.getByRole("button", { name: `Save as ${kind}` }).click();
      return readFile(await (await download).path());
    }
    const texts = await page.evaluate(
      (svg) => new DOMParser().parseFromString(svg, "image/svg+xml").documentElement.textContent,
      String(await saved("SVG")),
    );
    for (const name of ["Bayesian bias", "median", "maximum likelihood"]) {
      assert.ok(texts.includes(name), name);
    }
    const png = await saved("PNG");
    assert.equal(png.toString("latin1", 1, 4), "PNG");
    assert.ok(png.readUInt32BE(16) >= 2000, "the width");
  }));

test("the calculator prints on one page", () =>
  withPage({ fragment: "q=3&u=2&sigma_q=1&sigma_u=2&correlation=0.3" }, async (page) => {
    await open(page, "All estimators and intervals");
    for (const format of ["A4", "Letter"]) {
      const pdf = (await page.pdf({ format })).toString("latin1");
      assert.equal(pdf.match(/\/Type \/Page\b/g).length, 1, format);
    }
  }));

test("everything fits 1280×760, and is drawn at the screen's density", () =>
  withPage({ deviceScaleFactor: 2 }, async (page) => {
    for (const name of CHARTS) {
      const { y, width, height } = await canvas(page, name).boundingBox();
      assert.ok(y + height <= 760, `${name} ends at ${y + height}`);
      const pixels = await canvas(page, name).evaluate((element) => element.width);
      assertNear(pixels, 2 * width, 1, name);
    }
  }));

test("an address that changes just before an edit is written to it still opens", () =>
  withPage({ fragment: "snr=3" }, async (page) => {
    await page.evaluate(async () => {
      // Holds the page's timer, to fire it between the change and the browser's news of it.
      const wait = window.setTimeout;
      const timer = new Promise((resolve) => {
        window.setTimeout = resolve;
      });
      const box = document.querySelector("input[type=text][name=snr]");
      box.value = "4";
      box.dispatchEvent(new Event("input", { bubbles: true }));
      const fire = await timer;
      window.setTimeout = wait;
      await new Promise((resolve) => setTimeout(resolve, 200));
      const told = new Promise((resolve) => addEventListener("hashchange", resolve));
      location.hash = "snr=5";
      fire();
      await told;
    });
    assert.equal(new URL(page.url()).hash, "#snr=5");
    assert.ok(Math.abs((await number(page, "estimate")) - Math.sqrt(24)) < 1e-12);
  }));
