// The short course and the class experiment.

import assert from "node:assert/strict";
import { test } from "node:test";
import jsQR from "jsqr";
import { DIST, follow, number, PHONE, serve, settle, withPage } from "./harness.mjs";
import { box, place, press, score } from "./learn.mjs";

test("Learn opens the puzzle, whose answer comes at the end, also after going deeper", () =>
  withPage({ fragment: "view=learn" }, async (page) => {
    assert.equal(await place(page), "course.puzzle");
    assert.match(await page.locator(".lesson-steps").innerText(), /Step 1 of 26\s+about \d+ min/);
    await page.getByRole("button", { name: "A The confidence interval" }).click();
    await page.locator(".route").getByRole("button", { name: "Two strips" }).click();
    for (let step = 0; step < 3; step++) await press(page, "next");
    await page.getByRole("link", { name: "Two strips" }).click();
    await press(page, "next");
    assert.equal(await place(page), "6.1b");
    await page.getByRole("link", { name: "Short course" }).click();
    await settle(page);
    assert.equal(await place(page), "course.strips");
    for (let step = 0; step < 2; step++) await press(page, "next");
    assert.match(await page.locator(".verdict.wrong").innerText(), /so is the other/);
  }));

test("a student's own result gets its sentence, and the calculator agrees and defines its terms", () =>
  withPage({ fragment: "view=learn&lesson=course&step=result", hasTouch: true }, async (page) => {
    const sentence = page.locator("blockquote span");
    await box(page, "own_degree").fill("12 %");
    await sentence.filter({ hasText: /Polarization was detected.*12\.0/ }).waitFor();
    await box(page, "own_sigma").fill("0");
    await page.locator("#fault-own_sigma", { hasText: "must lie between" }).waitFor();
    assert.equal(await page.locator(".learn :is(canvas, blockquote):visible").count(), 0);
    await box(page, "own_sigma").fill("4,5");
    await sentence.filter({ hasText: "No polarization" }).waitFor();
    const [, limit] = (await sentence.innerText()).match(/below ([\d.]+)/);

    await press(page, "to_calculator");
    assert.ok(Math.abs((await number(page, "upper_limit_99")) - limit) <= 0.05, limit);
    await follow(page, "degree=3&sigma=1");
    for (const [part, term, definition] of [
      [".answer", "ebal", /√\(p² − 1\)/],
      [".chart-legend", "ebal", /√\(p² − 1\)/],
      [".answer", "MDP99", /minimum detectable/],
    ]) {
      await page.locator(`${part} .term`, { hasText: term }).tap();
      assert.match(await page.getByRole("tooltip").innerText(), definition);
      await page.keyboard.press("Escape");
    }
    assert.equal(await page.getByRole("tooltip").count(), 0);
  }));

test("the self-test replies to each answer, counts the first, and has new numbers on demand", () =>
  withPage({ fragment: "view=learn&lesson=course&step=test&question=4" }, async (page) => {
    const question = page.locator(".lesson-question");
    await page.getByRole("button", { name: "unpolarized" }).click();
    await page.locator(".verdict.wrong", { hasText: "cannot know" }).waitFor();
    await page.getByRole("button", { name: "upper limit" }).click();
    await page.locator(".verdict.right").waitFor();
    await press(page, "next");
    await page.getByRole("button", { name: "Average q and u" }).click();
    await question.getByText(/Question 5 of 5 · 1 of 2 right/).waitFor();
    await press(page, "back");
    const before = await question.locator("h3").innerText();
    await press(page, "new_seed");
    assert.notEqual(await question.locator("h3").innerText(), before);
    assert.equal(await page.locator(".verdict").count(), 0);
  }));

/** Runs in the page. The pixels of the QR code. */
async function pixelsOf(svg) {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(svg))}`;
  await image.decode();
  const context = new OffscreenCanvas(200, 200).getContext("2d");
  context.drawImage(image, 0, 0, 200, 200);
  return [...context.getImageData(0, 0, 200, 200).data];
}

test("a hosted class is joined by its QR code, and the teacher counts what the phones show", async (t) => {
  const server = await serve(DIST);
  t.after(() => server.close());
  const url = `${server.url}polcalc.html`;
  const slide = {
    fragment: "view=learn&lesson=class&present=on",
    viewport: { width: 960, height: 540 },
  };
  const teacher = await withPage({ url, ...slide }, async (page) => {
    await box(page, "class_size").fill("4");
    await press(page, "start");
    const pixels = await page.$eval(".class-qr svg", pixelsOf);
    assert.equal(await page.evaluate(() => document.documentElement.scrollHeight), 540);
    const link = jsQR(Uint8ClampedArray.from(pixels), 200, 200).data;
    const code = await page.locator("[data-code]").innerText();
    for (let step = 0; step < 2; step++) await press(page, "next");
    const shown = await page.locator('canvas[aria-label^="The truth"]').getAttribute("aria-label");
    await press(page, "next");
    const first = await score(page);
    for (let step = 0; step < 3; step++) await press(page, "next");
    return { link, code, truth: shown.match(/\d\.\d+/)[0], first, second: await score(page) };
  });
  t.diagnostic(`class ${teacher.code}`);
  assert.match(teacher.code, /^\d{4}$/);
  const [address, fragment] = teacher.link.split("#");
  assert.equal(address, url);

  await withPage({ url, fragment, viewport: PHONE }, async (page) => {
    const [results, hits] = [new Set(), [0, 0, 0, 0]];
    await press(page, "next");
    assert.match(await page.locator("#fault-seat").innerText(), /from 1 to 300/);
    for (const seat of ["1", "2", "3", "4"]) {
      assert.equal(await box(page, "seed").inputValue(), teacher.code);
      await box(page, "seat").fill(seat);
      await press(page, "join");
      results.add(await number(page, "seat_observed"));
      assert.ok(!(await page.locator(".learn").innerHTML()).includes(`= ${teacher.truth}`));
      for (const [band, interval] of (await score(page)).entries()) {
        const [lower, upper] = interval.split(/\sto\s/).map(Number);
        hits[band] += lower <= teacher.truth && teacher.truth <= upper;
      }
      await press(page, "next");
      assert.equal(await number(page, "seat_observed"), 0.25);
      assert.equal(await page.locator('[data-field="seat_truth"]').count(), 0);
      await press(page, "next");
      const cells = await score(page);
      for (const band of [0, 1]) hits[2 + band] += cells[2 * band + 1].includes("hit");
      for (let step = 0; step < 3; step++) await press(page, "back");
    }
    assert.equal(results.size, 4);
    const counted = [teacher.first, teacher.second].flatMap((cells) => [cells[0], cells[2]]);
    assert.deepEqual(
      counted,
      hits.map((count) => `${count} of 4`),
    );
  });
});

test("from a file, a class has a fresh code, no QR code, and a card for each seat", () =>
  withPage({ fragment: "view=learn&lesson=class" }, async (page) => {
    await box(page, "class_size").fill("301");
    await press(page, "start");
    assert.match(await page.locator("#fault-class_size").innerText(), /from 1 to 300/);
    await box(page, "class_size").fill("300");
    const codes = new Set();
    for (let start = 0; start < 3; start++) {
      await press(page, "start");
      codes.add(await page.locator("[data-code]").innerText());
      await press(page, "back");
    }
    assert.ok(codes.size > 1);
    await press(page, "next");
    const code = await page.locator("[data-code]").innerText();
    assert.ok(codes.has(code));
    assert.equal(await page.locator(".class-qr").count(), 0);

    await press(page, "cards");
    assert.equal(await page.locator(".cards section").count(), 300);
    const card = await page.locator(".cards section").last().innerText();
    await follow(page, `view=learn&lesson=class&seed=${code}&seat=300`);
    const observed = (await number(page, "seat_observed")).toFixed(2);
    assert.match(card, new RegExp(`Seat 300.*Your p\\s+${observed}.*fold under.*Truth`, "s"));
  }));

test("the experiment with real light leads to the calculator's form of readings", () =>
  withPage({ fragment: "view=learn&lesson=polarizer" }, async (page) => {
    await page.getByRole("link", { name: "form for readings" }).click();
    await page.locator(".answer .figure").first().waitFor();
    // The example's readings sum to 1199, and their Fourier sums at 2θ are 121.5 and 235 sin 60°.
    const degree = (200 * Math.hypot(121.5, (235 * Math.sqrt(3)) / 2)) / 1199;
    await settle(page);
    assert.ok(Math.abs((await number(page, "degree")) - degree) < 1e-6);
  }));
