// Every step of the course, on a projector and on a phone.

import assert from "node:assert/strict";
import { test } from "node:test";
import { follow, settle, withPage } from "./harness.mjs";
import { centre, handle, picture, place, press, walk } from "./learn.mjs";

/** What a phone's browser leaves of a screen of 844 px. */
const PHONE_HEIGHT = 664;

const spill = (page) =>
  page.evaluate(() => {
    const { scrollWidth, clientWidth, scrollHeight, clientHeight } = document.documentElement;
    return { right: scrollWidth - clientWidth, down: scrollHeight - clientHeight };
  });

/** Answers bring the verdicts, which take room. */
async function answer(page) {
  await page.$$eval(".choices button, .self-test button", (buttons) => {
    for (const button of buttons.reverse()) button.click();
  });
  await settle(page);
}

for (const [viewport, leastType] of [
  [{ width: 960, height: 540 }, 15],
  [{ width: 1280, height: 720 }, 20],
  [{ width: 1920, height: 1080 }, 28],
]) {
  test(`presented at ${viewport.width} px, every step fits in large type`, () =>
    withPage({ fragment: "view=learn", viewport }, async (page) => {
      const findings = [];
      await walk(page, "&present=on", async (at) => {
        await answer(page);
        const { right, down } = await spill(page);
        const size = await page.$eval(".lesson-text", (text) => getComputedStyle(text).fontSize);
        if (right || down || Number.parseFloat(size) < leastType) {
          findings.push(`${at}: ${right} right, ${down} down, type of ${size}`);
        }
      });
      assert.deepEqual(findings, []);
    }));
}

test("the fullest steps still fit a presentation with all controls and the longest counts", () =>
  withPage({ fragment: "view=learn", viewport: { width: 960, height: 540 } }, async (page) => {
    const keys = "view=learn&present=on&draws=250000&lesson_level=2sigma";
    await follow(page, `${keys}&lesson=6&step=6`);
    await press(page, "more");
    for (const at of ["6.6", "6.4", "8.4", "7.5", "2.5", "4.6", "bayes.5"]) {
      await follow(page, `${keys}&lesson=${at.replace(".", "&step=")}`);
      await page.locator('[name="restore"]').waitFor();
      assert.deepEqual(await spill(page), { right: 0, down: 0 }, at);
    }
  }));

/** Runs in the page. */
function phoneFaults() {
  const boxes = (selector) =>
    [...document.querySelectorAll(selector)]
      .map((element) => element.getBoundingClientRect())
      .filter(({ height }) => height > 0);
  const [bar] = boxes(".lesson-steps");
  const parts = boxes(".chart, .score, .lesson-settings, .lesson-draws, .lesson-form");
  const span = Math.max(...parts.map((it) => it.bottom)) - Math.min(...parts.map((it) => it.top));
  return [
    bar.bottom > innerHeight + 1 && "Next is out of sight",
    boxes(".lessons").length > 0 && "the lessons are unfolded",
    document.documentElement.scrollWidth > innerWidth && "it scrolls sideways",
    span > innerHeight - bar.height && `pictures, controls and score take ${span} px`,
  ].filter(Boolean);
}

test("on a phone Next is in sight, and the pictures fit the screen with their controls and score", () =>
  withPage(
    { fragment: "view=learn", viewport: { width: 360, height: PHONE_HEIGHT } },
    async (page) => {
      const findings = [];
      await walk(page, "", async (at) => {
        findings.push(...(await page.evaluate(phoneFaults)).map((fault) => `${at}: ${fault}`));
      });
      assert.deepEqual(findings, []);
      await press(page, "lessons");
      await page.locator('[data-lesson="6"]').click();
      await settle(page);
      assert.deepEqual([await place(page), await page.evaluate(phoneFaults)], ["6.1", []]);
    },
  ));

test("a finger on a handle moves it and not the page, and a finger beside it scrolls", () =>
  withPage({ viewport: { width: 390, height: PHONE_HEIGHT }, hasTouch: true }, async (page) => {
    const session = await page.context().newCDPSession(page);
    const touch = (type, touchPoints) =>
      session.send("Input.dispatchTouchEvent", { type, touchPoints });
    async function swipeUp({ x, y }) {
      const before = await page.evaluate(() => scrollY);
      await touch("touchStart", [{ x, y }]);
      for (let step = 1; step <= 6; step++) await touch("touchMove", [{ x, y: y - 10 * step }]);
      await touch("touchEnd", []);
      await settle(page);
      return (await page.evaluate(() => scrollY)) - before;
    }

    let knob;
    for (const [keys, name] of [
      ["lesson=light&step=4", "light_angle"],
      ["lesson=bayes&step=1", "prior_shape"],
      ["lesson=4&step=3", "truth"],
      ["lesson=6&step=4", "truth"],
    ]) {
      await follow(page, `view=learn&${keys}`);
      await page.evaluate(() => scrollTo(0, 200));
      await picture(page);
      knob = handle(page, name).first();
      const before = await knob.getAttribute("aria-valuenow");
      assert.equal(await swipeUp(await centre(knob)), 0, keys);
      assert.ok(Number(await knob.getAttribute("aria-valuenow")) > Number(before), keys);
    }
    const { x, y } = await centre(knob);
    assert.ok((await swipeUp({ x: x - 40, y: y + 70 })) > 0);
  }));
