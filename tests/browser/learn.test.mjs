import assert from "node:assert/strict";
import { test } from "node:test";
import { follow, PHONE, settle, withPage } from "./harness.mjs";

const PROJECTOR = { width: 1920, height: 1080 };

const draws = async (page) => Number(await page.locator("[data-draws]").getAttribute("data-draws"));
const box = (page, name) => page.locator(`input[type="text"][name="${name}"]`);
const slider = (page, name) => page.locator(`input[type="range"][name="${name}"]`);
const score = (page) => page.locator(".score tbody td").allInnerTexts();

async function press(page, name) {
  await page.locator(`button[name="${name}"]`).click();
  await settle(page);
}

async function key(page, name) {
  await page.keyboard.press(name);
  await settle(page);
}

/** "6.3" is the third step of lesson 6. */
async function place(page) {
  const lesson = await page.locator("[data-lesson][aria-current]").getAttribute("data-lesson");
  const [, step] = (await page.locator(".lesson-steps").innerText()).match(/Step (\d+)/);
  return `${lesson}.${step}`;
}

/** The pixels of the large picture, once it is drawn. */
async function picture(page) {
  const canvas = page.locator(".lesson-picture canvas").first();
  await page.waitForFunction(
    (element) => Math.abs(element.width - element.getBoundingClientRect().width) <= 1,
    await canvas.elementHandle(),
  );
  await settle(page);
  await settle(page);
  return canvas.evaluate((element) => element.toDataURL());
}

test("a link shows the same lesson, settings and draws in another browser", async () => {
  const look = async (page) => ({
    place: await place(page),
    truth: await box(page, "truth").inputValue(),
    score: await score(page),
    picture: await picture(page),
  });
  const teacher = await withPage({ fragment: "view=learn" }, async (page) => {
    await page.locator('[data-lesson="6"]').click();
    for (const name of ["next", "next", "reset", "draw_10000", "new_seed"]) await press(page, name);
    await page.getByRole("radio", { name: "90 %" }).check();
    await slider(page, "truth").fill("2.5");
    await page.waitForURL(/truth=2\.5/);
    return { fragment: page.url().split("#")[1], seen: await look(page) };
  });
  assert.equal(teacher.seen.place, "6.3");
  assert.match(teacher.seen.score[0], /^90\.0\s%/);

  await withPage({ fragment: teacher.fragment }, async (page) => {
    assert.deepEqual(await look(page), teacher.seen);
    await press(page, "new_seed");
    assert.notEqual(await picture(page), teacher.seen.picture);
    assert.notDeepEqual(await score(page), teacher.seen.score);
  });
});

test("a class draws 1, 100 or 10,000 at a time, or plays and pauses", () =>
  withPage({ fragment: "view=learn&lesson=3&step=3&draws=0" }, async (page) => {
    const empty = await picture(page);
    for (const [name, total] of [
      ["draw_1", 1],
      ["draw_100", 101],
      ["draw_10000", 10_101],
    ]) {
      await press(page, name);
      assert.equal(await draws(page), total);
    }
    // Four standard errors of a share of 68.3 % among 10,101.
    const [, counted] = (await score(page))[0].match(/([\d.]+)\s% of 10,101/);
    assert.ok(Math.abs(counted - 68.27) < 1.85, counted);

    await press(page, "reset");
    assert.equal(await picture(page), empty);
    await press(page, "play");
    await page.waitForFunction(() => document.querySelector("[data-draws]").dataset.draws > 3);
    await press(page, "play");
    const paused = await draws(page);
    await page.waitForTimeout(500);
    assert.equal(await draws(page), paused);

    await follow(page, "view=learn&lesson=3&step=3&draws=990000");
    await press(page, "play");
    await page.locator('[data-draws="1000000"]').waitFor();
    await page.getByRole("button", { name: "Play" }).waitFor();

    // Leaving in the middle of playing must stop it cleanly.
    await press(page, "play");
    await page.getByRole("link", { name: "Calculator" }).click();
    await page.waitForTimeout(300);
    const address = page.url();
    await page.waitForTimeout(700);
    assert.equal(page.url(), address);
    assert.equal(await page.evaluate(() => `#${window.polcalcLink}`), new URL(address).hash);
  }));

test("a prediction gets its answer, and dragging in the cloud moves both cuts", () =>
  withPage({ fragment: "view=learn&lesson=6" }, async (page) => {
    assert.deepEqual(await score(page), []);
    await page.getByRole("button", { name: "About a third" }).click();
    await press(page, "next");
    await press(page, "next");
    assert.match(await page.locator(".verdict").innerText(), /You predicted it/);

    const before = await picture(page);
    const { x, y, width, height } = await page.locator('[data-chart="cloud"] canvas').boundingBox();
    await page.mouse.move(x + 0.5 * width, y + 0.5 * height);
    await page.mouse.down();
    await page.mouse.move(x + 0.9 * width, y + 0.1 * height, { steps: 3 });
    await page.mouse.up();
    assert.notEqual(await picture(page), before);
    for (const name of ["truth", "observed"]) assert.ok((await box(page, name).inputValue()) > 4);
    for (const cell of await score(page)) assert.ok(Math.abs(Number.parseFloat(cell) - 68.3) < 1);
  }));

test("the arrow keys step through a presentation, but stay with a focused slider", () =>
  withPage({ fragment: "view=learn&lesson=1&step=4" }, async (page) => {
    await key(page, "ArrowRight");
    assert.equal(await place(page), "1.4");
    await press(page, "present");
    for (const [name, expected] of [
      ["ArrowRight", "2.1"],
      ["PageDown", "2.2"],
      ["PageUp", "2.1"],
      ["ArrowLeft", "1.4"],
    ]) {
      await key(page, name);
      assert.equal(await place(page), expected);
    }
    await slider(page, "truth").focus();
    await key(page, "ArrowRight");
    assert.deepEqual([await place(page), await box(page, "truth").inputValue()], ["1.4", "3.05"]);

    await slider(page, "truth").click();
    await settle(page);
    await key(page, "ArrowRight");
    assert.equal(await place(page), "2.1");
    await key(page, "Escape");
    assert.ok(await page.getByRole("navigation", { name: "Views" }).isVisible());
  }));

/** Runs `inspect` at every step of every lesson. */
async function walk(page, inspect) {
  const visited = new Set();
  for (let at = await place(page); !visited.has(at); at = await place(page)) {
    visited.add(at);
    await inspect(at);
    await press(page, "next");
  }
  assert.ok(visited.size > 35);
}

const spill = (page) =>
  page.evaluate(() => {
    const { scrollWidth, clientWidth, scrollHeight, clientHeight } = document.documentElement;
    return { right: scrollWidth - clientWidth, down: scrollHeight - clientHeight };
  });

test("the text says when the settings have left it behind, and they can be restored", () =>
  withPage({ fragment: "view=learn&lesson=6&step=3&observed=2" }, async (page) => {
    const restore = page.getByRole("button", { name: "Restore" });
    assert.match(await page.locator(".score").innerText(), /63\.3/);
    await restore.click();
    await restore.waitFor({ state: "hidden" });
    assert.match(await page.locator(".score").innerText(), /33\.3/);
  }));

test("on a projector every step fits the screen, in large type", () =>
  withPage({ fragment: "view=learn&present=on", viewport: PROJECTOR }, (page) =>
    walk(page, async (at) => {
      const choice = page.locator(".choices button");
      if ((await choice.count()) > 0) await choice.first().click();
      assert.deepEqual(await spill(page), { right: 0, down: 0 }, at);
      const size = await page.$eval(".lesson-text", (text) => getComputedStyle(text).fontSize);
      assert.ok(Number.parseFloat(size) >= 28, `${at}: ${size}`);
    }),
  ));

test("on a phone no step scrolls sideways", () =>
  withPage({ fragment: "view=learn", viewport: { ...PHONE, width: 360 } }, (page) =>
    walk(page, async (at) => assert.equal((await spill(page)).right, 0, at)),
  ));

test("a bad setting is named and kept, and no old picture stays", () =>
  withPage({ fragment: "view=learn&lesson=6&step=3" }, async (page) => {
    await box(page, "truth").fill("abc");
    await settle(page);
    assert.match(await page.locator("#fault-truth").innerText(), /abc/);
    assert.equal(await box(page, "truth").inputValue(), "abc");
    assert.equal(await page.locator(".learn :is(canvas, .score)").count(), 0);
    await box(page, "truth").fill("2,5");
    await settle(page);
    assert.equal(await slider(page, "truth").inputValue(), "2.5");

    for (const [setting, message] of [
      ["lesson=99", /lesson must be a whole number from 1 to 8/],
      ["step=0", /step must be/],
      ["draws=1e12", /draws must be/],
      ["lesson_level=20%25", /lesson_level must lie/],
      ["seed=%3Cimg%20src%3Dx%3E", /seed must be .*<img src=x>/],
      ["trut=2", /trut/],
    ]) {
      await page.waitForFunction(() => location.hash === `#${window.polcalcLink}`);
      await follow(page, `view=learn&${setting}`);
      assert.match(await page.getByRole("alert").innerText(), message);
      await page.getByRole("alert").getByRole("button").click();
      await page.locator('[data-chart="plane"]').waitFor();
    }
  }));
