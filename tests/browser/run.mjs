// `scripts/run`. Not named *.test.mjs, since it builds the app and replaces dist/.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { test } from "node:test";
import { DIST, number, withPage } from "./harness.mjs";

test("scripts/run prints the address of a working app", async () => {
  const options = { env: { ...process.env, PORT: "0" }, stdio: ["ignore", "pipe", "inherit"] };
  const run = spawn(join(DIST, "../scripts/run"), options);
  const ended = once(run, "exit");
  try {
    const { value: line } = await createInterface(run.stdout)[Symbol.asyncIterator]().next();
    assert.match(line ?? "no address", /^polcalc is at http:/);
    await withPage({ url: line.match(/http:\S+/)[0], fragment: "snr=3" }, async (page) => {
      assert.ok(Math.abs((await number(page, "estimate")) - Math.sqrt(8)) < 1e-12);
    });
  } finally {
    run.kill();
    await ended;
  }
});
