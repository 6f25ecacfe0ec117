// The core, native and in wasm, beside baseline.py.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { launch } from "../tests/browser/harness.mjs";
import { faster, within } from "./rows.mjs";

/** From noise to a strong detection, with each of the recommended estimators. */
const SNRS = [0.25, 0.5, 1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 7, 10, 30];
/** The baseline nests solvers that each stop at 1e-10, and finds a tangent by minimizing. */
const TOLERANCE = 1e-6;
/** Five standard errors of the difference of two means of 10⁷ draws, and 0.0005 for their grids. */
const MEAN_TOLERANCE = 5 * Math.sqrt(2 / 1e7) + 0.0005;
/** The sides take turns, so that a slow spell of the machine hits none of them alone. */
const ROUNDS = 4;

function report(program, ...options) {
  const stdio = ["ignore", "pipe", "inherit"];
  return JSON.parse(execFileSync(program, [...options, ...SNRS.map(String)], { stdio }));
}

async function inBrowser() {
  const file = (name) => readFileSync(`${process.env.TARGET}/bindings/bench/${name}`);
  const browser = await launch();
  try {
    const page = await browser.newPage();
    await page.evaluate(`${file("polcalc.js")}; void (window.wasm_bindgen = wasm_bindgen)`);
    const run = async ([bytes, snrs]) => {
      await wasm_bindgen({ module_or_path: new Uint8Array(bytes) });
      // The first run lets the browser's optimizing compiler take over from its quick one.
      wasm_bindgen.bench(new Float64Array(snrs));
      return wasm_bindgen.bench(new Float64Array(snrs));
    };
    return JSON.parse(await page.evaluate(run, [[...file("polcalc_bg.wasm")], SNRS]));
  } finally {
    await browser.close();
  }
}

function checkAgreement(side, ours, baseline) {
  let [count, worst] = [0, 0];
  for (const task of ["credible", "everything"]) {
    baseline[task].results.forEach((expected, index) => {
      for (const [name, value] of Object.entries(expected)) {
        const found = ours[task].results[index][name];
        const message = `${side}, p = ${SNRS[index]}: ${name} is ${found}, in SciPy ${value}`;
        assert.equal(found === null, value === null, message);
        assert.ok(Math.abs(found - value) <= TOLERANCE, message);
        [count, worst] = [count + 1, Math.max(worst, Math.abs(found - value))];
      }
    });
  }
  const means = [ours, baseline].map(({ simulation }) => simulation.mean_snr);
  assert.ok(Math.abs(means[0] - means[1]) <= MEAN_TOLERANCE, `${side}: simulated means ${means}`);
  console.error(`${side}: ${count} numbers agree with SciPy's to ${worst.toExponential(1)}`);
}

export async function measure() {
  const [baseline, native, wasm] = [[], [], []];
  for (let round = 0; round < ROUNDS; round++) {
    baseline.push(report("python", "benches/baseline.py"));
    native.push(report("cargo", ..."bench --quiet --features bench --bench native --".split(" ")));
    wasm.push(await inBrowser());
  }
  checkAgreement("native", native[0], baseline[0]);
  checkAgreement("wasm", wasm[0], baseline[0]);

  const best = (rounds) => (task) => Math.min(...rounds.map((round) => round[task].seconds));
  const [scipy, rust, web] = [baseline, native, wasm].map(best);
  const rows = (work, task, factor) => [
    faster(`${work}, native`, rust(task), ["SciPy", scipy(task)], factor),
    within(`${work}, wasm`, web(task), ["native", rust(task)], 2),
  ];
  return [
    ...rows("Credible intervals of degree and angle", "credible", 300),
    faster(
      "Every result for one measurement, at a new level",
      rust("new_level"),
      ["SciPy", scipy("everything")],
      100,
    ),
    within(
      "The same at a level that was used before, wasm",
      web("everything"),
      ["native", rust("everything")],
      2,
    ),
    faster("Simulation, per draw, wasm", web("simulation"), ["NumPy", scipy("simulation")], 2),
  ];
}
