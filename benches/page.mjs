// The single file in Chromium: a slider's frames, the time to the first answer, and long tables.

import assert from "node:assert/strict";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import {
  DESKTOP,
  launch,
  SINGLE_FILE,
  SMALL_PHONE,
  withFolder,
  withPage,
} from "../tests/browser/harness.mjs";
import { duration, measurements, quantile, rounded, within } from "./rows.mjs";

const FRAME_MS = 1000 / 60;
const [TURNS, FRAMES] = [3, 300];
const OPENINGS = 31;
const DRAGS = [
  ["p", "snr=2", "snr"],
  ["q with elliptical errors", "q=3&u=2&sigma_q=1&sigma_u=2&correlation=0.3", "q"],
  ["p against a reference", "snr=2&angle=30&reference_snr=3&reference_angle=10", "snr"],
  ["q with estimated errors", "q=3&u=2&sigma=1&dof=6", "q"],
];

/** Runs in the page. The main thread's milliseconds for each step of a slider, paint included. */
async function slide([name, frames]) {
  const slider = document.querySelector(`input[type=range][name=${name}]`);
  const result = document.querySelector("[data-field=credible_upper]");
  // One channel serves all steps: opening one is slow, and would count as the page's time.
  const [{ port1, port2 }, waiting] = [new MessageChannel(), []];
  port1.onmessage = () => waiting.shift()(performance.now());
  const nextTask = () =>
    new Promise((resolve) => {
      waiting.push(resolve);
      port2.postMessage(null);
    });
  const [lowest, span] = [Number(slider.min), slider.max - slider.min];
  const [costs, results] = [[], new Set()];
  for (let step = 0; step < frames; step++) {
    // Asked for before the app asks, so that it marks the start of the frame.
    const frame = new Promise((resolve) =>
      requestAnimationFrame(() => resolve([performance.now(), nextTask()])),
    );
    const start = performance.now();
    // There and back, over most of the track.
    slider.value = lowest + span * (0.85 - 0.8 * Math.abs((2 * step) / frames - 1));
    slider.dispatchEvent(new Event("input", { bubbles: true }));
    const handled = await nextTask();
    const [frameStart, painted] = await frame;
    const idle = Math.max(frameStart - handled, 0);
    costs.push((await painted) - start - idle);
    results.add(result.dataset.value);
  }
  return { costs, results: results.size };
}

/**
 * On the desktop a `share` of the steps must fit a frame. A slowed CPU shows the machine as much as
 * the program, so there the median step is held to a `factor` times that of the bare slider.
 */
const SCREENS = [
  { name: "desktop", rate: 1, share: 0.95, options: { viewport: DESKTOP } },
  {
    name: "phone with the CPU slowed 4 times",
    rate: 4,
    factor: 1.5,
    options: { viewport: SMALL_PHONE, hasTouch: true, isMobile: true },
  },
];

/** Runs before the page's scripts, and keeps a slider's steps from the program. */
function deafen() {
  addEventListener("input", (event) => event.stopPropagation(), true);
}

/** A `bare` slider moves and nothing follows: that is the browser's own part of a step. */
function frameCosts([, fragment, slider], { rate, options }, bare) {
  return withPage({ ...options, fragment, init: bare && deafen }, async (page) => {
    await page.locator(`input[type=range][name=${slider}]`).scrollIntoViewIfNeeded();
    const picture = () => page.locator("[data-chart=posterior] canvas").screenshot();
    const before = await picture();
    const session = await page.context().newCDPSession(page);
    await session.send("Emulation.setCPUThrottlingRate", { rate });
    const { costs, results } = await page.evaluate(slide, [slider, FRAMES]);
    assert.ok(bare ? results === 1 : results > FRAMES / 4, "the answer follows a live slider");
    assert.equal(before.equals(await picture()), bare, "the chart follows a live slider");
    return costs;
  });
}

async function drag(kind, screen) {
  const [costs, bare] = [[], []];
  for (let turn = 0; turn < TURNS; turn++) {
    costs.push(...(await frameCosts(kind, screen, false)));
    bare.push(...(await frameCosts(kind, screen, true)));
  }
  const work = `Dragging ${kind[0]}, ${screen.name}`;
  if (screen.factor) {
    const [median, bareMedian] = [costs, bare].map((all) => quantile(all, 0.5) / 1000);
    return within(`${work}, median`, median, ["a bare slider", bareMedian], screen.factor);
  }
  const share = costs.filter((cost) => cost <= FRAME_MS).length / costs.length;
  const at = (level) => duration(quantile(costs, level) / 1000);
  return {
    work,
    measured: `median ${at(0.5)}, 95th percentile ${at(0.95)}`,
    against: `a bare slider: median ${duration(quantile(bare, 0.5) / 1000)}`,
    result: `${rounded(100 * share)} % of steps fit ${duration(FRAME_MS / 1000)}`,
    target: `≥ ${100 * screen.share} %`,
    met: share >= screen.share,
  };
}

/** Runs before the page's scripts. Both times count from the start of the navigation. */
function keepTimes() {
  window.loaded = new Promise((resolve) => {
    addEventListener("load", () => resolve(performance.now()));
  });
  window.answered = new Promise((resolve) => {
    const answer = "[data-field=estimate][data-value]:not([data-value=''])";
    const look = () => document.querySelector(answer) && resolve(performance.now());
    const changes = { childList: true, subtree: true, attributeFilter: ["data-value"] };
    new MutationObserver(look).observe(document, changes);
  });
}

function opening() {
  return withFolder(async (folder) => {
    const empty = join(folder, "empty.html");
    await writeFile(empty, "<!doctype html><title>Empty</title>");
    const browser = await launch();
    // A new context each time, so that no compiled code is cached.
    async function open(url, event) {
      const page = await browser.newPage({ viewport: DESKTOP, offline: true });
      await page.addInitScript(keepTimes);
      // Lets the new tab's process finish starting.
      await page.waitForTimeout(500);
      await page.goto(url);
      const milliseconds = await page.evaluate((name) => window[name], event);
      await page.close();
      return milliseconds / 1000;
    }
    const [blank, app] = [[], []];
    try {
      for (let run = 0; run < OPENINGS; run++) {
        blank.push(await open(pathToFileURL(empty).href, "loaded"));
        app.push(await open(SINGLE_FILE, "answered"));
      }
    } finally {
      await browser.close();
    }
    const work = "Opening the single file to the first answer";
    return within(work, quantile(app, 0.5), ["an empty page", quantile(blank, 0.5)], 6);
  });
}

function tableSeconds(count) {
  return withPage({ fragment: "view=table" }, async (page) => {
    const seconds = await page.evaluate(async (text) => {
      const input = document.querySelector("input[type=file]");
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], "night.csv"));
      input.files = transfer.files;
      const start = performance.now();
      input.dispatchEvent(new Event("change", { bubbles: true }));
      while (!document.querySelector("tbody tr") || document.querySelector("progress")) {
        await new Promise(requestAnimationFrame);
      }
      return (performance.now() - start) / 1000;
    }, measurements(count));
    assert.match(await page.locator("main").innerText(), new RegExp(rounded(count)));
    return seconds;
  });
}

export async function measure() {
  const rows = [];
  for (const screen of SCREENS) for (const kind of DRAGS) rows.push(await drag(kind, screen));
  rows.push(await opening());
  const [short, long] = [await tableSeconds(10_000), await tableSeconds(100_000)];
  return [...rows, within("A table in the page, 100,000 rows", long, ["10,000 rows", short], 11)];
}
