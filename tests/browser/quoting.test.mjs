// Corrections, the rarer forms, the verdict and the reference, as a person would use them.

import assert from "node:assert/strict";
import { test } from "node:test";
import { assertNear, box, open, pasted, pictures, slider } from "./calculator.mjs";
import { fields, follow, number, SMALL_PHONE, settle, withPage } from "./harness.mjs";

const MEASURED = "degree=4.2&sigma=1.4&angle=30";
const button = (page, name) => page.getByRole("button", { name, exact: true });
const choose = (page, name) => page.getByRole("radio", { name, exact: true }).check();

async function copied(page, format) {
  await button(page, "Copy").click();
  await button(page, format).click();
  return pasted(page);
}

test("a non-detection shows its limit, and is copied with the limit first", () =>
  withPage({ fragment: "degree=2&sigma=1&angle=40" }, async (page) => {
    assert.equal(
      await page.locator(".verdict strong").innerText(),
      "Not detected (1.5σ): P < 4.12 %",
    );
    assert.match(await copied(page, "LaTeX"), /^\$P < 4\.12\\,\\%\$ \(one-sided/);
    await open(page, "Prior, unit, estimator, repeats");
    await box(page, "detection_level").fill("80%");
    assert.equal((await fields(page)).detected, "true");
    await page.locator("select[name=estimator]").selectOption("ebal");
    assertNear(await number(page, "estimate"), Math.sqrt(3), 1e-9, "the chosen estimate");
    assert.equal(await page.locator(".rare .in-force").innerText(), "2 in force");
    await button(page, "Copy").click();
    await choose(page, "Confidence");
    await button(page, "Text").click();
    assert.match(await pasted(page), /^Degree .*68\.3 % confidence/);
  }));

test("corrections change the answer, show their way, and go when their box is emptied", () =>
  withPage({ fragment: "q=5&u=1&sigma=0.3" }, async (page) => {
    await open(page, "Corrections");
    await box(page, "instrumental_q").fill("1");
    await box(page, "instrumental_u").fill("-2");
    await box(page, "efficiency").fill("0");
    assert.equal(
      await page.locator("#fault-efficiency").innerText(),
      "Efficiency must be above zero.",
    );
    await box(page, "efficiency").fill("50 %");
    assertNear(await number(page, "degree"), 10, 1e-12, "the length of (4, 3) over 0.5");
    assert.equal(await page.locator(".corrections .in-force").innerText(), "2 in force");
    assert.ok(await page.locator("input[name=sky][value=plane]").isChecked());
    await box(page, "efficiency").fill("");
    assertNear(await number(page, "degree"), 5, 1e-12, "the length of (4, 3)");
    await page.waitForURL(/#q=5&u=1&sigma=0\.3&instrumental_q=1&instrumental_u=-2$/);
  }));

test("a value can be typed with its error, key by key", () =>
  withPage({}, async (page) => {
    await box(page, "degree").fill("");
    await box(page, "degree").pressSequentially("4.2 +/- 1.4");
    assert.equal(await box(page, "degree").inputValue(), "4.2 +/- 1.4");
    assert.equal(await box(page, "sigma").inputValue(), "1.4");
    assertNear(await number(page, "snr"), 3, 1e-12, "p");
  }));

test("a polarized intensity is entered with I, or as a flux without it", () =>
  withPage({ fragment: MEASURED }, async (page) => {
    await choose(page, "I, Q, U");
    await open(page, "I have a polarized intensity");
    await box(page, "polarized_intensity").fill("0.6 ± 0.2");
    await box(page, "stokes_i").fill("5");
    assertNear(await number(page, "degree"), 12, 1e-12, "the degree");
    await open(page, "Prior, unit, estimator, repeats");
    await choose(page, "Flux");
    assert.equal(await box(page, "stokes_i").count(), 0);
    assertNear(await number(page, "degree"), 0.6, 1e-12, "the intensity");
    assertNear(await number(page, "angle"), 30, 1e-5, "the angle");
  }));

test("a reference stays in every chart and in the link while the measurement moves", () =>
  withPage({ fragment: MEASURED }, async (page) => {
    await button(page, "Keep as reference").click();
    assertNear(await number(page, "probability_increase"), 0.5, 1e-9, "against itself");
    await slider(page, "degree").fill("7");
    await slider(page, "angle").fill("165");
    // The two vectors are at a right angle, and their difference has the variance 2σ².
    const pValue = Math.exp(-(7 ** 2 + 4.2 ** 2) / (4 * 1.4 ** 2));
    assertNear((await number(page, "p_value_same")) / pValue, 1, 1e-9, "the p-value");
    assertNear(await number(page, "rotation"), -45, 1e-9, "the rotation");
    assert.match(await page.locator(".compared .frequentist").innerText(), /differs/);
    assert.match(await copied(page, "LaTeX"), /\n.*differs from the reference/);
    await page.waitForURL(/reference_degree=4\.2&reference_sigma=1\.4&reference_angle=30/);
    await button(page, "Swap").click();
    assertNear(await number(page, "rotation"), 45, 1e-9, "the rotation back");
    const haunted = await pictures(page);
    await button(page, "Drop").click();
    const plain = await pictures(page);
    assert.ok(haunted.every((picture, at) => picture !== plain[at]));
    assert.equal(await page.locator(".compared").count(), 0);
  }));

test("a faulty reference is named, and leaves the answer standing", () =>
  withPage({ fragment: `${MEASURED}&reference_degree=2` }, async (page) => {
    assert.match(await page.locator(".compared").innerText(), /reference_sigma is missing/);
    assertNear(await number(page, "snr"), 3, 1e-12, "p");
  }));

test("on a phone the comparison is whole beside the chart", () =>
  withPage({ viewport: SMALL_PHONE }, async (page) => {
    await follow(page, `${MEASURED}&reference_degree=3&reference_sigma=1&reference_angle=50`);
    await settle(page);
    const hidden = await page
      .locator(".answer")
      .evaluate((it) => it.scrollHeight - it.clientHeight);
    assert.ok(hidden <= 1, `${hidden} px of the answer are out of sight`);
  }));

test("on a slow device the comparison catches up while the slider is still held", () =>
  withPage(
    { fragment: `${MEASURED}&reference_q=1&reference_u=0&reference_sigma=1` },
    async (page) => {
      const session = await page.context().newCDPSession(page);
      await session.send("Emulation.setCPUThrottlingRate", { rate: 6 });
      await slider(page, "angle").evaluate(async (thumb) => {
        for (const angle of [40, 50, 60, 70]) {
          thumb.value = angle;
          thumb.dispatchEvent(new Event("input", { bubbles: true }));
          await new Promise(requestAnimationFrame);
        }
      });
      await page.locator('[data-field=rotation][data-value="70"]').waitFor({ state: "attached" });
    },
  ));
