import assert from "node:assert/strict";
import { test } from "node:test";
import { firefox } from "playwright-core";
import { locate } from "../../scripts/lib/programs.mjs";
import { fields, follow, number, ready, SINGLE_FILE, settle, watch, withPage } from "./harness.mjs";
import { VIEWS } from "./tour.mjs";

const fragment = "degree=7.45&sigma=1.8&angle=134";

test("in Firefox the single file gives Chromium's numbers, redraws, and opens every view", async (t) => {
  const expected = await withPage({ fragment }, fields);
  // This channel drives an ordinary Firefox, over WebDriver BiDi.
  const browser = await firefox.launch({
    channel: "moz-firefox",
    executablePath: locate("FIREFOX"),
  });
  t.after(() => browser.close());
  // Firefox cannot emulate these, as Playwright by default asks it to.
  const media = { colorScheme: null, contrast: null, forcedColors: null, reducedMotion: null };
  const page = await browser.newPage(media);
  const log = watch(page, SINGLE_FILE);
  await page.goto(`${SINGLE_FILE}#${fragment}`);
  await ready(page);
  assert.ok(Number(expected.credible_lower) > 0);
  assert.deepEqual(await fields(page), expected);

  const canvas = page.locator("[data-chart=posterior] canvas").first();
  const picture = () => canvas.evaluate((element) => element.toDataURL());
  const before = await picture();
  await page.locator("input[type=text][name=degree]").fill("3.6");
  await settle(page);
  assert.equal(await number(page, "snr"), 2);
  assert.notEqual(await picture(), before);

  for (const view of VIEWS) {
    await follow(page, `view=${view}`);
    assert.notEqual((await page.locator("main").innerText()).trim(), "", view);
  }
  assert.equal(await page.locator("html").getAttribute("data-status"), "ready");
  assert.deepEqual(log, { errors: [], requests: [] });
});
