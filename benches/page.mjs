// The single file in Chromium: a slider's frames, the time to the first answer, and long tables.

import assert from "node:assert/strict";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { DESKTOP, launch, SINGLE_FILE, withFolder, withPage } from "../tests/browser/harness.mjs";
import { duration, measurements, quantile, rounded, within } from "./rows.mjs";

const FRAME_MS = 1000 / 60;
const [TURNS, FRAMES] = [3, 300];
const OPENINGS = 31;
const DRAGS = [
  ["p", "snr=2", "snr"],
  ["q with elliptical errors", "q=3&u=2&sigma_q=1&sigma_u=2&correlation=0.3", "q"],
];

/** Runs in the page. The main thread's milliseconds for each step of a slider, paint included. */
async function slide([name, frames]) {
  const slider = document.querySelector(`input[type=range][name=${name}]`);
  const result = document.querySelector("[data-field=credible_upper]");
  const nextTask = () =>
    new Promise((resolve) => {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => resolve(performance.now());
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

/** Runs in the page. Its markup and styles, without its program. */
function copyOfPage() {
  const copy = document.documentElement.cloneNode(true);
  for (const part of copy.querySelectorAll("script, template, meta[http-equiv]")) part.remove();
  return `<!doctype html>${copy.outerHTML}`;
}

/** Runs in that copy. The least that a step can do: a new digit in each number, a line on each chart. */
function standIn(name) {
  const [box, slider] = document.querySelectorAll(`input[name=${name}]`);
  const result = document.querySelector("[data-field=credible_upper]");
  const charts = [...document.querySelectorAll("canvas")].map((canvas) => canvas.getContext("2d"));
  const numbers = [...document.querySelectorAll(".figure, .figure *, .verdict, .verdict *")]
    .flatMap((element) => [...element.childNodes])
    .filter((node) => node instanceof Text && /\d/.test(node.data));
  let step = 0;
  slider.oninput = () => {
    step++;
    box.value = result.dataset.value = slider.value;
    for (const number of numbers) number.data = number.data.replace(/\d/, step % 10);
    requestAnimationFrame(() => {
      for (const chart of charts) {
        chart.clearRect(0, 0, chart.canvas.width, chart.canvas.height);
        chart.fillRect(step, 0, 2, chart.canvas.height);
      }
    });
  };
}

function frameCosts(options, slider, rate) {
  return withPage(options, async (page) => {
    const session = await page.context().newCDPSession(page);
    await session.send("Emulation.setCPUThrottlingRate", { rate });
    const { costs, results } = await page.evaluate(slide, [slider, FRAMES]);
    assert.ok(results > FRAMES / 4, "the answer follows the slider");
    return costs;
  });
}

/** A drag of the app, and one of its stand-in, which shows what the browser alone needs. */
function drag([label, fragment, slider], rate) {
  const share = (costs) => costs.filter((cost) => cost <= FRAME_MS).length / costs.length;
  const fitting = (costs) => `${rounded(100 * share(costs))} % within ${duration(FRAME_MS / 1000)}`;
  const at = (costs, level) => duration(quantile(costs, level) / 1000);
  return withFolder(async (folder) => {
    const path = join(folder, "stand-in.html");
    const copy = await withPage({ fragment }, (page) => page.evaluate(copyOfPage));
    await writeFile(path, `${copy}<script>(${standIn})("${slider}")</script>`);
    const [costs, least] = [[], []];
    for (let turn = 0; turn < TURNS; turn++) {
      least.push(
        ...(await frameCosts({ url: pathToFileURL(path).href, wait: false }, slider, rate)),
      );
      costs.push(...(await frameCosts({ fragment }, slider, rate)));
    }
    return {
      work: `Dragging ${label}${rate > 1 ? `, CPU slowed ${rate} times` : ""}`,
      measured: `median ${at(costs, 0.5)}, 95th percentile ${at(costs, 0.95)}`,
      against: `the page without its program: median ${at(least, 0.5)}, ${fitting(least)}`,
      result: fitting(costs),
      target: "≥ 95 %",
      met: share(costs) >= 0.95,
    };
  });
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
    return within(work, quantile(app, 0.5), ["an empty page", quantile(blank, 0.5)], 5);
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
  for (const rate of [1, 4]) for (const kind of DRAGS) rows.push(await drag(kind, rate));
  rows.push(await opening());
  const [short, long] = [await tableSeconds(10_000), await tableSeconds(100_000)];
  return [...rows, within("A table in the page, 100,000 rows", long, ["10,000 rows", short], 11)];
}
