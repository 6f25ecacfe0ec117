// Every view and lesson, for the checks that apply to them all.

import assert from "node:assert/strict";
import { follow, scrollThrough } from "./harness.mjs";

export const VIEWS = ["calculator", "learn", "figures", "table", "methods"];

const CALCULATOR = [
  "snr=0.25",
  "q=3&u=2&sigma_q=1&sigma_u=2&correlation=0.3",
  "stokes_i=100&stokes_q=3&stokes_u=2&sigma_stokes_q=1&sigma_stokes_u=1",
  "degree=7.45&counts=72255&modulation=0.3106",
  "degree=abc&sigma=-1",
];

/** Opens the disclosures and scrolls through the page, so that all of it exists and is drawn. */
async function unfold(page) {
  await page.evaluate(async () => {
    // An open menu covers its neighbours, as it should.
    const inFlow = (part) => getComputedStyle(part).position !== "absolute";
    for (const details of document.querySelectorAll("details")) {
      if ([...details.children].every(inFlow)) details.open = true;
    }
  });
  await scrollThrough(page);
}

/** Shows each place in turn, and gathers what `inspect()` finds there: a list of texts. */
export async function tour(page, inspect) {
  const findings = [];
  async function stop(name) {
    await unfold(page);
    assert.notEqual((await page.locator("main").innerText()).trim(), "", `${name} is empty`);
    findings.push(...(await inspect()).map((finding) => `${name}: ${finding}`));
  }
  async function visit(fragment) {
    await follow(page, fragment);
    await stop(fragment);
  }

  for (const fragment of CALCULATOR) await visit(fragment);
  for (const view of VIEWS) await visit(`view=${view}`);

  await follow(page, "view=table");
  await page.getByRole("button", { name: /example/i }).click();
  await page.locator("tbody tr").first().waitFor();
  await stop("the example table");

  await follow(page, "view=learn");
  const lessons = await page.$$eval("[data-lesson]", (all) => all.map((e) => e.dataset.lesson));
  assert.ok(lessons.length >= 11, "the list of lessons");
  for (const lesson of lessons) await visit(`view=learn&lesson=${lesson}`);
  // Later steps have a score.
  for (const lesson of lessons.filter((name) => !["course", "class", "polarizer"].includes(name))) {
    await visit(`view=learn&lesson=${lesson}&step=4`);
  }
  for (const step of ["strips", "result", "test"])
    await visit(`view=learn&lesson=course&step=${step}`);
  for (const keys of [
    "step=join",
    "step=hits",
    "step=seat",
    "seat=2&step=my_truth",
    "worksheet=cards",
  ]) {
    await visit(`view=learn&lesson=class&seed=4821&class_size=4&${keys}`);
  }
  await visit("view=learn&lesson=6&step=6&present=on");
  await visit("view=learn&worksheet=on");
  await visit("view=learn&truth=abc");
  return findings;
}
