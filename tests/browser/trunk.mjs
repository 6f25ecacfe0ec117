// `trunk serve`. Not named *.test.mjs, since it needs Trunk and not dist/.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { test } from "node:test";
import { DIST, number, serve, withFolder, withPage } from "./harness.mjs";

async function freePort() {
  const server = await serve(DIST);
  await server.close();
  return new URL(server.url).port;
}

/** Trunk starts to listen after its first build, and stays up if that fails. */
function listening(trunk) {
  let output = "";
  return new Promise((resolve, reject) => {
    const fail = () => reject(new Error(output));
    const read = (text) => {
      output += text;
      if (/ERROR/.test(output)) fail();
      else if (/server listening/.test(output)) resolve();
    };
    trunk.stdout.on("data", read);
    trunk.stderr.on("data", read);
    trunk.on("exit", fail).on("error", reject);
  });
}

test("trunk serve shows the app, and offers the single file", () =>
  withFolder(async (dist) => {
    const port = await freePort();
    const options = ["--offline", "--skip-version-check", "--port", port, "--dist", dist];
    const trunk = spawn("trunk", ["serve", ...options], { cwd: join(DIST, "..") });
    const ended = once(trunk, "exit");
    try {
      await listening(trunk);
      await withPage({ url: `http://127.0.0.1:${port}/`, fragment: "snr=3" }, async (page) => {
        assert.ok(Math.abs((await number(page, "estimate")) - Math.sqrt(8)) < 1e-12);
        const link = page.getByRole("link", { name: "Save for offline use" });
        const [download] = await Promise.all([page.waitForEvent("download"), link.click()]);
        assert.equal(await download.failure(), null);
      });
    } finally {
      trunk.kill();
      await ended;
    }
  }));
