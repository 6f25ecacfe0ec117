// The same cases through a link, the command, a table, Python, and the library's `Batch`, which
// Python's arrays go through. `scripts/test agreement` builds them all, and sets POLCALC.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { combine, finished, saved, tick } from "./combine.mjs";
import { fields, follow, withPage } from "./harness.mjs";

const SHARED = fileURLToPath(new URL("../../../shared/data/", import.meta.url));
const skip = !existsSync(SHARED) && "../shared/data is not there";

const run = (program, words, input) =>
  JSON.parse(execFileSync(program, words, { input, stdio: "pipe" }));
const command = (words, input) => run(process.env.POLCALC, [...words, "--json"], input);
const flags = (inputs) =>
  Object.entries(inputs).map(([name, value]) => `--${name}=${[value].flat().join(" ")}`);

/** Each call is a function's name and its keywords. Of arrays of results, the last is returned. */
const python = (calls) =>
  run(
    "python",
    [
      "-c",
      `import json, sys, numpy, polcalc
def last(value):
    value = numpy.ravel(value).tolist()[-1] if isinstance(value, numpy.ndarray) else value
    return None if value != value else value
results = [getattr(polcalc, name)(**keywords) for name, keywords in json.load(sys.stdin)]
print(json.dumps([{name: last(value) for name, value in r.items()} for r in results]))`,
    ],
    JSON.stringify(calls),
  );

function table(columns) {
  const lists = Object.values(columns).map((values) => [values].flat());
  const rows = lists[0].map((_, row) => lists.map((list) => list[row]));
  return [Object.keys(columns), ...rows].map((row) => `${row.join(",")}\n`).join("");
}

/** A result as a page's attribute spells it. */
const spelled = (value) => [value ?? ""].flat().join(" ");

/** `names` are the results that the other front end must have. */
function assertSame(found, expected, what, names = Object.keys(expected)) {
  for (const name of names.filter((name) => !["input", "line", "error"].includes(name))) {
    assert.ok(name in found, `${what} has no ${name}`);
    const [text, value] = [spelled(found[name]), expected[name]];
    const message = `${name} of ${what} is ${text}, and ${value} in the command`;
    if (typeof value !== "number") assert.equal(text, spelled(value), message);
    // The accuracy that is promised. Arrays take quicker ways, and wasm rounds differently.
    else assert.ok(text && Math.abs(text - value) <= 1e-8 * Math.max(1, Math.abs(value)), message);
  }
}

let state = 2014;
function between(lower, upper) {
  state = (state * 48271) % 2147483647;
  return Number((lower + ((upper - lower) * state) / 2147483647).toPrecision(6));
}

const stokes = (i) => ({
  stokes_i: i,
  sigma_stokes_i: 1,
  stokes_q: between(-0.5, 0.5),
  stokes_u: between(-0.5, 0.5),
  sigma_stokes_q: 0.1,
  sigma_stokes_u: between(0.08, 0.2),
});
const FORMS = [
  () => ({ degree: between(0, 6), sigma: between(0.5, 2), angle: between(0, 180) }),
  () => ({ q: between(-4, 4), u: between(-4, 4), sigma_q: between(1, 2), sigma_u: between(1, 2) }),
  () => stokes(between(20, 50)),
  () => stokes(between(3, 8)),
  () => ({ degree: between(2, 9), angle: between(0, 180), counts: 72255, modulation: 0.3 }),
];
const OPTIONS = [
  {},
  { level: "95%", prior: "jeffreys", detection_level: "3sigma" },
  { prior: "bounded", estimator: "mas", angle_range: "signed" },
  { repeats: 4, trials: 30 },
  { mirrored: "yes", efficiency: 0.9, sigma_efficiency: 0.02, angle_offset: 17 },
  { instrumental_q: 0.3, foreground_u: -0.5, sigma_foreground: 0.2, sigma_angle_offset: 1 },
];

test("one measurement has the same numbers and notes everywhere", () =>
  withPage({}, async (page) => {
    const all = FORMS.flatMap((form) => OPTIONS.map((options) => [form(), options]));
    // The errors of counts are known, so they take no repeats.
    const cases = all.filter(([inputs, options]) => !(inputs.counts && options.repeats));
    const twice = (inputs) => Object.entries(inputs).map(([name, value]) => [name, [value, value]]);
    const alone = python(cases.map(([inputs, options]) => ["analyze", { ...inputs, ...options }]));
    const inArrays = python(
      cases.map(([inputs, options]) => [
        "analyze",
        { ...Object.fromEntries(twice(inputs)), ...options },
      ]),
    );
    for (const [at, [inputs, options]] of cases.entries()) {
      const link = new URLSearchParams({ ...inputs, ...options }).toString();
      const expected = command(flags({ ...inputs, ...options }));
      const [row] = command(["table", "-", "--unit=percent", ...flags(options)], table(inputs));
      await follow(page, link);
      assertSame(await fields(page), expected, `the link ${link}`);
      assertSame(row, expected, `a table with ${link}`);
      assertSame(alone[at], expected, `Python with ${link}`);
      assertSame(inArrays[at], expected, `an array with ${link}`);
    }
  }));

test("readings have the same numbers and notes everywhere", () =>
  withPage({}, async (page) => {
    const angles = [0, 22.5, 45, 67.5, 90, 112.5, 140];
    const beam = () => angles.map(() => between(900, 1100));
    for (const noise of ["photons", "scatter"]) {
      for (const lists of [
        { analyser_angle: angles, reading: beam() },
        { plate_angle: angles, ordinary: beam(), extraordinary: beam() },
      ]) {
        const expected = command(flags({ ...lists, noise }));
        const link = flags({ ...lists, noise }).map((flag) => flag.slice(2).replaceAll(" ", "+"));
        await follow(page, link.join("&"));
        assertSame(await fields(page), expected, `the link ${link}`);
        assertSame(command(["reduce", "-", `--noise=${noise}`], table(lists))[0], expected, link);
        assertSame(python([["reduce", { ...lists, noise }]])[0], expected, `Python with ${link}`);
      }
    }
  }));

/** Every average of a table's rows, and the change from its first row to its second. */
async function assertSameGroups(text, columns) {
  await withPage({ fragment: "view=table" }, async (page) => {
    await combine(page, text);
    const labels = { weighted: "weighted", plain: "plain sum", scatter: "by scatter" };
    for (const [average, label] of Object.entries(labels)) {
      const [expected] = command(["combine", "-", `--average=${average}`], text);
      await page.locator("select[name=average]").selectOption({ label });
      assertSame((await saved(page))[0], expected, `the page's ${average} mean`);
      assertSame(
        python([["combine", { ...columns, average }]])[0],
        expected,
        `Python's ${average}`,
      );
    }

    const lines = command(["table", "-"], text).map(({ line }) => `${line}`);
    const expected = command(["compare", "-", lines[0], lines[1]], text);
    for (const line of lines.slice(0, 2)) await tick(page, `Compare line ${line}`).check();
    await finished(page);
    const pair = Object.entries(columns).flatMap(([name, [first, second]]) => [
      [`reference_${name}`, first],
      [name, second],
    ]);
    const names = Object.keys(expected).filter((name) => /same|change|incr|rotation/.test(name));
    assert.equal(names.length, 8);
    assertSame(await fields(page), expected, "the page's comparison", names);
    assertSame(python([["analyze", Object.fromEntries(pair)]])[0], expected, "Python", names);
  });
}

test("means and comparisons are the same everywhere", async () => {
  const rows = Array.from({ length: 12 }, () => stokes(between(3, 8)));
  const column = (name) => [name, rows.map((row) => row[name])];
  const columns = Object.fromEntries(Object.keys(rows[0]).map(column));
  await assertSameGroups(table(columns), columns);
});

test("so are those of a radio spectrum", { skip }, async () => {
  const text = await readFile(`${SHARED}meerkat_iquv.txt`, "utf8");
  const rows = text.match(/^ *\d.*/gm).map((line) => line.trim().split(/ +/).map(Number));
  const columns = ["i", "q", "u"].flatMap((name, at) => [
    [`stokes_${name}`, rows.map((row) => row[2 + at])],
    [`sigma_stokes_${name}`, rows.map((row) => row[7 + at])],
  ]);
  await assertSameGroups(text, Object.fromEntries(columns));
});
