// The calculator's grid of readings.

import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { test } from "node:test";
import axe from "axe-core";
import { assertNear, box } from "./calculator.mjs";
import { number, PHONE, ready, settle, withPage } from "./harness.mjs";

const SPARC4 = new URL("../../../shared/data/sparc4_hilt652.csv", import.meta.url);

async function paste(page, text) {
  await page
    .locator(".readings-grid input")
    .first()
    .evaluate((cell, pasted) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text", pasted);
      cell.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
    }, text);
  await settle(page);
}

test("readings are pasted, typed and left out on a phone, and the link holds them", () =>
  withPage({ viewport: PHONE }, async (page) => {
    await page.getByRole("radio", { name: "Readings" }).check();
    // Malus's law for q = 20 % and u = 0, and one bad reading.
    const rows = ["0\t120\t1", "45\t100\t1", "90\t80\t1", "135\t100\t1", "180\t150\t1"];
    await paste(page, ["polarizer\tflux\terror", ...rows].join("\n"));
    assert.ok((await number(page, "p_value_fit")) < 1e-6);
    assert.match(await page.locator("[data-field=notes]").innerText(), /set noise to scatter/);

    await page.getByLabel("Use reading 5").uncheck();
    await box(page, "reading_1").fill("130");
    await box(page, "reading_3").fill("70");
    await page.waitForURL(/reading=130%20100%2070/);
    await page.reload();
    await ready(page);
    assertNear(await number(page, "degree"), 30, 1e-9, "degree");
    assert.equal(await number(page, "members"), 4);
    assert.equal(await box(page, "reading_5").inputValue(), "150");

    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
    await page.evaluate(axe.source);
    const { violations } = await page.evaluate(() => window.axe.run(".readings"));
    assert.deepEqual(violations, []);
  }));

test(
  "a pasted table gives its authors' result",
  { skip: !existsSync(SPARC4) && "needs ../shared" },
  () =>
    withPage({}, async (page) => {
      await page.getByRole("radio", { name: "Readings" }).check();
      await paste(page, await readFile(SPARC4, "utf8"));
      assertNear(await number(page, "estimate"), 4.33, 0.03, "degree");
      assertNear(await number(page, "angle"), 77.1, 0.2, "angle");
    }),
);
