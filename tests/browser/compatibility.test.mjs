// The built files use nothing that the oldest browsers lack.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { test } from "node:test";
import { gunzipSync } from "node:zlib";
import { decode } from "../../scripts/lib/base85.mjs";
import { OLDEST_IN_WORDS } from "../../scripts/lib/oldest.mjs";
import { DIST } from "./harness.mjs";
import { isSupportedWasm, unsupportedScript, unsupportedStyles } from "./support.mjs";

/** What may be missing, and what such a browser does without it. */
const OPTIONAL = {
  "cursor: crosshair": "iOS shows no cursor",
  "cursor: default": "iOS shows no cursor",
  "cursor: pointer": "iOS shows no cursor",
  "field-sizing": "a printed input keeps its fixed width",
  "font-family: math": "the fonts named before it serve",
  "font-family: ui-monospace": "the fonts named after it serve",
  "forced-color-adjust": "Safari has no mode of forced colours",
  resize: "on iOS the box for a pasted table keeps its height",
  "text-wrap": "a heading's lines are less even",
  ".byobRequest": "in a part of Leptos that the page never calls",
  ".respond": "in a part of Leptos that the page never calls",
  ".memory": "a field of the wasm's exports, not the browser's member of that name",
  ".detached": "wasm-bindgen tests for it",
  ".run": "wasm-bindgen tests for console.createTask, whose method it is",
  "Symbol.dispose": "wasm-bindgen tests for it",
};

const read = (name) => readFile(join(DIST, name), "utf8");
const pages = await Promise.all(["polcalc.html", "index.html"].map(read));
const contents = (tag) =>
  pages.flatMap((page) => [...page.matchAll(new RegExp(`<${tag}>([^]*?)</${tag}>`, "g"))]);
const needed = (names) => [...new Set(names)].filter((name) => !Object.hasOwn(OPTIONAL, name));

test("the styles work in the oldest browsers", () => {
  const sheets = contents("style");
  assert.equal(sheets.length, 2);
  assert.deepEqual(needed(sheets.flatMap(([, text]) => unsupportedStyles(text))), []);
});

test("the scripts work in the oldest browsers", async () => {
  const scripts = [...contents("script").map(([, text]) => text), await read("service-worker.js")];
  assert.equal(scripts.length, 6);
  assert.deepEqual(needed(scripts.flatMap(unsupportedScript)), []);
});

test("the wasm works in the oldest browsers", async () => {
  const [, packed] = pages[0].match(/<template id="program">([^<]*)/);
  assert.ok(await isSupportedWasm(gunzipSync(decode(packed))));
});

test("the manual and the page name the versions that are checked", async () => {
  for (const text of [await read("../docs/calculator.md"), ...pages]) {
    assert.ok(text.replace(/\s+/g, " ").includes(OLDEST_IN_WORDS));
  }
});

test("the checks find what is known to be newer", async () => {
  const sheet = `a:has(b), details::details-content { color: light-dark(red, blue); width: 2lh }
    a { grid-template-rows: subgrid; user-select: none; & b { top: 0 } } @starting-style {}`;
  assert.deepEqual(unsupportedStyles(sheet), [
    "&",
    ":details-content",
    ":has",
    "@starting-style",
    "grid-template-rows: subgrid",
    "lh",
    "light-dark()",
    "user-select",
  ]);
  const script = "Object.groupBy(a.at(0)); a.showPopover(); new Float16Array(); URL.parse(a)";
  assert.deepEqual(unsupportedScript(script), [
    ".showPopover",
    "Float16Array",
    "Object.groupBy",
    "URL.parse",
  ]);
  assert.throws(() => unsupportedScript("/[a&&b]/v"));

  // One function that calls itself: with `call`, and with the newer `return_call`.
  const head = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0, 1, 4, 1, 0x60, 0, 0, 3, 2, 1, 0];
  const calling = (opcode) => Uint8Array.from([...head, 10, 6, 1, 4, 0, opcode, 0, 0x0b]);
  assert.equal(await isSupportedWasm(calling(0x10)), true);
  assert.equal(await isSupportedWasm(calling(0x12)), false);
});
