// A restless user: seeded random actions across all views.

import assert from "node:assert/strict";
import { test } from "node:test";
import { exposeMemory, follow, withPage } from "./harness.mjs";
import { VIEWS } from "./tour.mjs";

const SEED = Number(process.env.SEED ?? 2014);
const [ROUNDS, ACTIONS] = [10, 1000];

/** Runs in the page. Returns how many actions each view received. */
async function act({ seed, count, views }) {
  let state = seed;
  const random = () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
  const pick = (list) => list[Math.floor(random() * list.length)];
  const fire = (target, ...types) => {
    for (const type of types) target.dispatchEvent(new Event(type, { bubbles: true }));
  };
  const ODD = ["", "abc", "-", "0", "−3", "2,5", "1e6", "1e-300", "1e999", "NaN", "4 %", "<b>&#"];
  const text = () => (random() < 0.25 ? pick(ODD) : (10 ** (3 * random() - 1.5)).toPrecision(3));
  const row = () => `${text()};${text()};${text()}`;
  const LINKS = [
    () => `snr=${text()}&angle=${text()}&level=${pick(["50%25", "2sigma", "5sigma"])}`,
    () => `q=${text()}&u=${text()}&sigma_q=${text()}&sigma_u=${text()}&correlation=0.5`,
    () => `degree=${text()}&sigma=${text()}&prior=${pick(["bounded", "jeffreys"])}`,
    () => `degree=${text()}&counts=${text()}&modulation=0.3&unit=fraction`,
    () => `lesson=${text()}&seed=${text()}&%E0%=`,
  ];
  const KEYS = ["ArrowLeft", "ArrowRight", "ArrowUp", "Home", "End", "Escape", "Enter", " "];

  function point(element) {
    element.scrollIntoView({ block: "nearest", behavior: "instant" });
    const { x, y, width, height } = element.getBoundingClientRect();
    for (const type of ["pointermove", "pointerdown", "pointermove", "pointerup", "pointerleave"]) {
      const [clientX, clientY] = [x + random() * width, y + random() * height];
      const mouse = { pointerId: 1, pointerType: "mouse", isPrimary: true, buttons: 1 };
      element.dispatchEvent(new PointerEvent(type, { bubbles: true, clientX, clientY, ...mouse }));
    }
  }

  function use(element) {
    if (element.matches("canvas")) return point(element);
    if (element.matches("[type=range]")) {
      element.value = Number(element.min) + random() * (element.max - element.min);
    } else if (element.matches("input[type=text], input[type=number]")) element.value = text();
    else if (element.matches("textarea")) element.value = ["P;sigma;PA", row(), row()].join("\n");
    else if (element.matches("select")) element.value = pick(element.options).value;
    else return element.click();
    fire(element, "input", "change");
  }

  const CONTROLS =
    "button, input:not([type=file]), select, textarea, summary, canvas, a[href^='#']";
  window.print = () => {};
  const visits = Object.fromEntries(views.map((view) => [view, 0]));
  for (let action = 0; action < count; action++) {
    // Fifty actions to a visit, so that each view gets well beyond its first state.
    const view = views[Math.floor(action / 50) % views.length];
    const element = pick(document.querySelectorAll(`main :is(${CONTROLS})`));
    const kind = random();
    if (action % 50 === 0 || kind < 0.02 || !element) {
      location.hash = `view=${view}&${random() < 0.5 ? pick(LINKS)() : ""}`;
      await new Promise((resolve) => setTimeout(resolve));
    } else if (kind < 0.1) {
      element.dispatchEvent(new KeyboardEvent("keydown", { key: pick(KEYS), bubbles: true }));
    } else use(element);
    // Most actions come faster than frames, which is where stale callbacks show.
    await (action % 5 === 0 ? new Promise(requestAnimationFrame) : scheduler.yield());
    if (document.documentElement.dataset.status !== "ready") {
      throw new Error(`stopped at action ${action}, in #${window.polcalcLink}`);
    }
    visits[new URLSearchParams(window.polcalcLink).get("view") ?? views[0]]++;
  }
  return visits;
}

/** What the page holds when it is back at its start. */
async function memory(page, session) {
  await follow(page, "view=methods");
  await follow(page, "snr=3");
  // Some objects go only after their finalizers have run.
  for (let pass = 0; pass < 3; pass++) {
    await session.send("HeapProfiler.collectGarbage");
    await page.waitForTimeout(200);
  }
  const { nodes, jsEventListeners } = await session.send("Memory.getDOMCounters");
  return {
    wasm: await page.evaluate(() => window.wasmMemory.buffer.byteLength),
    heap: (await session.send("Runtime.getHeapUsage")).usedSize,
    nodes,
    listeners: jsEventListeners,
  };
}

/** A leak of one node or listener for each visit to a view would be five times as much. */
const ALLOWED_GROWTH = { heap: 2 ** 20, nodes: 20, listeners: 20 };

test("10,000 random actions leave no console error and no growth in memory", (t) =>
  withPage({ init: exposeMemory, acceptDownloads: false }, async (page) => {
    const session = await page.context().newCDPSession(page);
    const [visits, held] = [[], []];
    for (let round = 0; round < ROUNDS; round++) {
      visits.push(await page.evaluate(act, { seed: SEED + round, count: ACTIONS, views: VIEWS }));
      held.push(await memory(page, session));
      t.diagnostic(JSON.stringify(held.at(-1)));
    }
    for (const view of VIEWS) {
      const count = visits.reduce((sum, counts) => sum + counts[view], 0);
      assert.ok(count > (ROUNDS * ACTIONS) / 50, `${count} actions in ${view}`);
    }

    // The first rounds fill the caches. Now and then a view that has gone is held for a while, so
    // the least of several rounds counts: a leak raises that too.
    for (const [name, allowed] of Object.entries(ALLOWED_GROWTH)) {
      const least = (rounds) => Math.min(...rounds.map((amounts) => amounts[name]));
      const [before, after] = [least(held.slice(2, 5)), least(held.slice(5))];
      assert.ok(after - before <= allowed, `${name} grew from ${before} to ${after}`);
    }
    // Wasm memory is a high-water mark. A rare large job raises it once, a leak again and again.
    const rises = held.filter(({ wasm }, round) => round >= 5 && wasm > held[round - 1].wasm);
    assert.ok(rises.length <= 2, `the wasm memory grew in ${rises.length} of the last 5 rounds`);
  }));
