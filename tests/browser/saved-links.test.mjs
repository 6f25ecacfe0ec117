// Links of format versions 1 and 2 open whole. saved-links.jsonl holds the addresses that those
// releases wrote, with the results that they showed.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { test } from "node:test";
import { fields, follow, withPage } from "./harness.mjs";

const text = await readFile(new URL("saved-links.jsonl", import.meta.url), "utf8");
const SAVED = text
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));

/** Runs in the page. What it shows for a key, if it has a control for it. */
function shownFor(name) {
  const control = `input[type=text][name=${name}], input[name=${name}]:checked`;
  if (name === "view") return document.querySelector(".bar [aria-current]").hash.split("=")[1];
  if (name === "lesson")
    return document.querySelector("[data-lesson][aria-current]").dataset.lesson;
  if (name === "draws") return document.querySelector("[data-draws]").dataset.draws;
  return document.querySelector(control)?.value;
}

test("every saved link keeps its keys, its settings and its results", () =>
  withPage({}, async (page) => {
    assert.ok(SAVED.filter(({ results }) => results).length >= 8);
    for (const { link, results = {} } of SAVED) {
      await follow(page, link);
      assert.equal(await page.getByRole("alert").filter({ hasText: /\S/ }).count(), 0, link);
      assert.equal(await page.evaluate(() => window.polcalcLink), link);
      for (const [name, value] of new URLSearchParams(link)) {
        const shown = await page.evaluate(shownFor, name);
        if (shown !== undefined) assert.equal(shown, value, `${name} of ${link}`);
      }
      const now = await fields(page);
      for (const [name, value] of Object.entries(results)) {
        const isNear = now[name] && Math.abs(now[name] - value) <= 1e-8 * Math.max(1, value);
        assert.ok(isNear, `${name} of ${link}: ${now[name]}, not ${value}`);
      }
    }
  }));
