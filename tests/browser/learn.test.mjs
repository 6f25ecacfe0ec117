import assert from "node:assert/strict";
import { test } from "node:test";
import { follow, settle, withPage } from "./harness.mjs";
import { box, centre, handle, key, picture, place, press, score, slider } from "./learn.mjs";

const draws = async (page) => Number(await page.locator("[data-draws]").getAttribute("data-draws"));

test("a link shows the same lesson, settings and draws in another browser", async () => {
  const look = async (page) => ({
    place: await place(page),
    truth: await box(page, "truth").inputValue(),
    score: await score(page),
    picture: await picture(page),
  });
  const teacher = await withPage({ fragment: "view=learn" }, async (page) => {
    await page.locator('[data-lesson="6"]').click();
    for (let step = 0; step < 4; step++) await press(page, "next");
    for (const name of ["more", "reset", "draw_10000", "new_seed"]) await press(page, name);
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

async function drag(page, from, by) {
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(from.x + by.x, from.y + by.y, { steps: 3 });
  await page.mouse.up();
  await settle(page);
}

test("a prediction gets its verdict in the next step", () =>
  withPage({ fragment: "view=learn&lesson=6" }, async (page) => {
    assert.deepEqual(await score(page), []);
    await page.getByRole("button", { name: "About a third" }).click();
    await press(page, "next");
    assert.match(await page.locator(".verdict").innerText(), /You predicted it/);
    const look = () => page.$eval(".verdict", (it) => getComputedStyle(it).borderStyle);
    const right = await look();
    await press(page, "back");
    await page.getByRole("button", { name: "Nearly all" }).click();
    await press(page, "next");
    assert.match(await page.locator(".verdict").innerText(), /Nearly all.*Many larger truths/);
    assert.notEqual(await look(), right);
  }));

test("each strip moves by its own handle, and leaves the other alone", () =>
  withPage({ fragment: "view=learn&lesson=6&step=4" }, async (page) => {
    const both = () => Promise.all(["truth", "observed"].map((it) => box(page, it).inputValue()));
    await picture(page);
    const top = await centre(handle(page, "observed"));
    await drag(page, { x: top.x, y: top.y + 80 }, { x: 6, y: 0 });
    const [truth, observed] = await both();
    assert.ok(truth === "0.75" && observed > 1.25 && observed < 1.4, `${truth} ${observed}`);

    await drag(page, await centre(handle(page, "truth")), { x: -40, y: -150 });
    const after = await both();
    assert.ok(after[0] > 2 && after[1] === observed, String(after));
  }));

test("the filter turns by its handle, and the brightness follows", () =>
  withPage({ fragment: "view=learn&lesson=light&step=3&filter=90" }, async (page) => {
    await picture(page);
    const knob = await centre(handle(page, "filter").first());
    await drag(page, knob, { x: 0, y: 200 });
    assert.equal(await box(page, "filter").inputValue(), "270");
    const canvas = page.locator('[data-chart="filter"] canvas');
    assert.match(await canvas.getAttribute("aria-label"), /270° lets 40 % through/);
  }));

test("a prior drawn by pointer or keyboard moves only the credible interval", () =>
  withPage({ fragment: "view=learn&lesson=bayes&step=5&present=on" }, async (page) => {
    const seen = [[...(await score(page)), await picture(page)]];
    await drag(page, await centre(handle(page, "prior_shape").nth(3)), { x: 0, y: -200 });
    seen.push([...(await score(page)), await picture(page)]);
    await handle(page, "prior_shape").first().focus();
    for (const name of ["Home", "ArrowRight"]) await key(page, name);
    seen.push([...(await score(page)), await picture(page)]);

    const kinds = (column) => new Set(seen.map((row) => row[column])).size;
    assert.deepEqual([kinds(0), kinds(1), kinds(3)], [1, 3, 3]);
    assert.equal(await place(page), "bayes.5");
    await page.waitForURL(/prior_shape=5-50-15-100-10-10-10-10/);
    await press(page, "next");
    await page.waitForURL(/step=6&prior_shape=5-50-15-100-10-10-10-10/);
  }));

test("a term shows its definition, and the name of a mark highlights it", () =>
  withPage({ fragment: "view=learn&lesson=6&step=2", hasTouch: true }, async (page) => {
    const plain = await picture(page);
    await page.locator(".term", { hasText: "credible interval" }).tap();
    assert.match(await page.getByRole("tooltip").innerText(), /shortest range/);
    await key(page, "Escape");
    assert.equal(await page.getByRole("tooltip").count(), 0);

    await page.locator('[data-mark="horizontal"]').focus();
    const highlighted = await picture(page);
    assert.notEqual(highlighted, plain);
    await key(page, "Escape");
    assert.equal(await picture(page), plain);
    await page.locator('[data-mark="horizontal"]').hover();
    assert.equal(await picture(page), highlighted);
  }));

test("the summary quotes the calculator's measurement, and says when there is none", () =>
  withPage({ fragment: "view=learn&lesson=summary&degree=4.2&sigma=1.4" }, async (page) => {
    // At p = 3 the intervals are 1.85117 to 3.85721 and 1.75257 to 3.85801, times σ.
    const [confidence, credible] = await page.locator("blockquote").allInnerTexts();
    assert.match(confidence, /confidence interval of the degree is 2\.59? to 5\.40?\s%/);
    assert.match(credible, /credible interval of the degree is 2\.4?5 to 5\.40?\s%/);
    await follow(page, "view=learn&lesson=summary&step=3&degree=2&sigma=1");
    assert.match(await page.locator("blockquote").nth(1).innerText(), /4\.12?\s%/);
    assert.doesNotMatch(await page.locator("blockquote").last().innerText(), /σ/);
    await follow(page, "view=learn&lesson=summary&degree=abc");
    assert.match(await page.locator(".lesson-quotes").innerText(), /no valid measurement/);
  }));

test("an answer of the self-test leads to its step, and Back returns to the answers", () =>
  withPage({ fragment: "view=learn&lesson=summary&step=4&degree=7&sigma=2" }, async (page) => {
    const claim = page.locator(".self-test li", { hasText: "My 68" });
    await claim.getByRole("button", { name: "True" }).click();
    assert.match(await claim.innerText(), /No, it is false/);
    await claim.getByRole("link").click();
    await page.waitForURL(/degree=7.*lesson=3&step=5/);
    assert.equal(await place(page), "3.5");
    await page.goBack();
    assert.match(await claim.innerText(), /No, it is false/);
  }));

test("the worksheet prints on one page, and the exercises apart from their answers", () =>
  withPage({ fragment: "view=learn&lesson=5&step=2" }, async (page) => {
    await press(page, "worksheet");
    assert.equal(await page.locator(".worksheet li").count(), 7);
    for (const format of ["A4", "Letter"]) {
      const margin = { top: "2cm", right: "2cm", bottom: "2cm", left: "2cm" };
      const pdf = (await page.pdf({ format, margin })).toString("latin1");
      assert.equal(pdf.match(/\/Type \/Page\b/g).length, 1, format);
    }
    await page.getByRole("button", { name: "Exercises" }).click();
    assert.doesNotMatch(await page.locator(".worksheet").innerText(), /0\.94 to 4\.87/);
    await page.getByRole("button", { name: "Answers" }).click();
    await page.getByText("0.94 to 4.87").waitFor();
    await press(page, "close");
    assert.equal(await place(page), "5.2");
  }));

test("the arrow keys step through a presentation, but stay with a focused slider", () =>
  withPage({ fragment: "view=learn&lesson=1&step=4" }, async (page) => {
    await key(page, "ArrowRight");
    assert.equal(await place(page), "1.4");
    await press(page, "present");
    for (const [name, expected] of [
      ["ArrowRight", "3.1"],
      ["PageDown", "3.2"],
      ["PageUp", "3.1"],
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
    assert.equal(await place(page), "3.1");
    await key(page, "Escape");
    assert.ok(await page.getByRole("navigation", { name: "Views" }).isVisible());
  }));

test("changed settings can be restored, and never grey out the text", () =>
  withPage({ fragment: "view=learn&lesson=6&step=3&observed=2" }, async (page) => {
    const restore = page.locator('[name="restore"]');
    const colour = () => page.$eval(".lesson-text div p", (text) => getComputedStyle(text).color);
    const changed = await colour();
    assert.match(await page.locator(".score").innerText(), /63\.3/);
    assert.match(await restore.innerText(), /the text’s settings/);
    await restore.click();
    await restore.waitFor({ state: "hidden" });
    assert.match(await page.locator(".score").innerText(), /33\.3/);
    assert.equal(await colour(), changed);
  }));

test("a bad setting is named and kept, and no old picture stays", () =>
  withPage({ fragment: "view=learn&lesson=6&step=4" }, async (page) => {
    await box(page, "truth").fill("abc");
    await settle(page);
    assert.match(await page.locator("#fault-truth").innerText(), /abc/);
    assert.equal(await box(page, "truth").inputValue(), "abc");
    assert.equal(await page.locator(".learn :is(canvas, .score)").count(), 0);
    await box(page, "truth").fill("2,5");
    await settle(page);
    assert.equal(await slider(page, "truth").inputValue(), "2.5");

    for (const [setting, message] of [
      ["lesson=99", /lesson must be one of course, class, light/],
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
      await page.locator(".learn canvas").first().waitFor();
    }
  }));
