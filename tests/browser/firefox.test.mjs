// Playwright needs its own build of Firefox; Puppeteer drives the ordinary one.

import assert from "node:assert/strict";
import { test } from "node:test";
import puppeteer from "puppeteer-core";
import { locate } from "../../scripts/lib/programs.mjs";
import { DESKTOP, fields, follow, SINGLE_FILE, settle, watch, withPage } from "./harness.mjs";
import { VIEWS } from "./tour.mjs";

const fragment = "degree=7.45&sigma=1.8&angle=134";

test("Firefox gives Chromium's numbers, redraws, and opens every view", async (t) => {
  const expected = await withPage({ fragment }, fields);
  const executablePath = locate("FIREFOX");
  const options = { executablePath, defaultViewport: DESKTOP, timeout: 120_000 };
  const browser = await puppeteer.launch({ browser: "firefox", ...options });
  t.after(() => browser.close());
  const page = await browser.newPage();
  const log = watch(page, SINGLE_FILE);
  await page.goto(`${SINGLE_FILE}#${fragment}`);
  await page.waitForSelector("html[data-status=ready]");
  await settle(page);
  assert.ok(Number(expected.credible_lower) > 0);
  assert.deepEqual(await fields(page), expected);

  const picture = () => page.$eval("[data-chart=posterior] canvas", (canvas) => canvas.toDataURL());
  const before = await picture();
  await page.click("input[type=range][name=snr]", { offset: { x: 20, y: 8 } });
  await settle(page);
  assert.ok(Number((await fields(page)).snr) < Number(expected.snr));
  assert.notEqual(await picture(), before);

  for (const view of VIEWS) {
    await follow(page, `view=${view}`);
    assert.notEqual(await page.$eval("main", (main) => main.textContent.trim()), "", view);
  }
  assert.equal(await page.$eval("html", (root) => root.dataset.status), "ready");
  assert.deepEqual(log, { errors: [], requests: [] });
});
