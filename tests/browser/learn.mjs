// The parts of the Learn view, for its tests.

import assert from "node:assert/strict";
import { follow, settle } from "./harness.mjs";

export const box = (page, name) => page.locator(`input[type="text"][name="${name}"]`);
export const slider = (page, name) => page.locator(`input[type="range"][name="${name}"]`);
export const handle = (page, name) => page.locator(`[data-handle="${name}"]`);
export const score = (page) => page.locator(".score tbody td").allInnerTexts();

export async function press(page, name) {
  await page.locator(`button[name="${name}"]`).click();
  await settle(page);
}

export async function key(page, name) {
  await page.keyboard.press(name);
  await settle(page);
}

export async function centre(element) {
  const { x, y, width, height } = await element.boundingBox();
  return { x: x + width / 2, y: y + height / 2 };
}

/** "6.1b" is step 1b of lesson 6. */
export async function place(page) {
  const lesson = await page.locator("[data-lesson][aria-current]").getAttribute("data-lesson");
  return `${lesson}.${await page.locator("[data-step]").getAttribute("data-step")}`;
}

/** The pixels of the first picture, once it is drawn. */
export async function picture(page) {
  const canvas = page.locator(".lesson-picture canvas").first();
  await page.waitForFunction(
    (element) => Math.abs(element.width - element.getBoundingClientRect().width) <= 1,
    await canvas.elementHandle(),
  );
  await settle(page);
  await settle(page);
  return canvas.evaluate((element) => element.toDataURL());
}

/** The start of each path through the lessons, and how many steps it has. */
const PATHS = [
  ["lesson=course", 26],
  ["lesson=class&seed=4821&class_size=300", 10],
  ["lesson=class&seed=4821&seat=7&step=seat", 4],
  ["lesson=light", 67],
];

/** Runs `inspect` at every step of every lesson. `keys` are added to the link. */
export async function walk(page, keys, inspect) {
  for (const [start, steps] of PATHS) {
    await follow(page, `view=learn&${start}${keys}`);
    const visited = new Set();
    while (visited.size < steps) {
      const at = await place(page);
      assert.ok(!visited.has(at) || at === "course.test", `${at} again`);
      visited.add(at);
      await inspect(at);
      await page.$eval('[name="next"]', (next) => next.click());
      await settle(page);
    }
    assert.match(await place(page), /^course\./, `after ${start}`);
  }
}
