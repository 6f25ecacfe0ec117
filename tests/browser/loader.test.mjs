// The single file: what it needs, what it may do, and what it says when it cannot work.

import assert from "node:assert/strict";
import { copyFile, readFile, writeFile } from "node:fs/promises";
import { homedir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { gunzipSync } from "node:zlib";
import { decode, encode } from "../../scripts/lib/base85.mjs";
import { DIST, number, ready, serve, withFolder, withPage } from "./harness.mjs";

const alert = (page) => page.locator(".loader-notice[role=alert]");

test("the single file answers alone in a folder, under any name", () =>
  withFolder(async (folder) => {
    const path = join(folder, "a copy (1).html");
    await copyFile(join(DIST, "polcalc.html"), path);
    await withPage({ url: pathToFileURL(path).href, fragment: "snr=3" }, async (page) => {
      assert.ok(Math.abs((await number(page, "estimate")) - Math.sqrt(8)) < 1e-12);
      assert.equal(await page.getByText("Save for offline use").count(), 0);
    });
  }));

test("the program does not name its builder's home folder", async () => {
  const page = await readFile(join(DIST, "polcalc.html"), "utf8");
  const wasm = gunzipSync(decode(page.match(/<template id="program">([^<]*)/)[1]));
  assert.ok(wasm.includes("/registry/src/"), "it names source files");
  assert.ok(!wasm.includes(join(homedir(), ".cargo")));
});

test("without JavaScript the page says so", () =>
  withPage({ javaScriptEnabled: false, wait: false }, async (page) => {
    assert.match(await page.locator("body").innerText(), /needs JavaScript/);
  }));

for (const [missing, init, message] of [
  ["WebAssembly", () => delete window.WebAssembly, /needs WebAssembly/],
  ["DecompressionStream", () => delete window.DecompressionStream, /too old/],
]) {
  test(`without ${missing} the page says what is wrong`, () =>
    withPage({ init, wait: false }, async (page) => {
      assert.match(await alert(page).innerText(), message);
    }));
}

test("a damaged file says so", () =>
  withFolder(async (folder) => {
    const whole = await readFile(join(DIST, "polcalc.html"), "utf8");
    const path = join(folder, "polcalc.html");
    await writeFile(path, whole.replace(/(id="program">.{4000}).{4000}/, "$1"));
    await withPage({ url: pathToFileURL(path).href, wait: false }, async (page, log) => {
      assert.match(await alert(page).innerText(), /may be damaged/);
      assert.notDeepEqual(log.errors.splice(0), []);
    });
  }));

/** Makes the app's next drawing end in a real trap, by way of a module that is one `unreachable`. */
function trapOnDrawing() {
  const header = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
  const declarations = [1, 4, 1, 0x60, 0, 0, 3, 2, 1, 0, 7, 5, 1, 1, 0x66, 0, 0];
  const code = [10, 5, 1, 3, 0, 0x00, 0x0b];
  const module = new WebAssembly.Module(new Uint8Array([...header, ...declarations, ...code]));
  CanvasRenderingContext2D.prototype.stroke = new WebAssembly.Instance(module).exports.f;
}

for (const [button, outcome, kept] of [
  ["Reload", "keeps the newest state", true],
  ["Start afresh", "drops the state", false],
]) {
  test(`after a trap the page says so, and "${button}" ${outcome}`, () =>
    withPage({ fragment: "snr=3" }, async (page, log) => {
      await page.evaluate(trapOnDrawing);
      await page.locator("input[type=text][name=snr]").fill("4.5");
      assert.match(await alert(page).innerText(), /has stopped/);
      // As when the trap comes before the debounced write.
      await page.evaluate(() => history.replaceState(null, "", "#snr=3"));
      const reloaded = page.waitForEvent("load");
      await page.getByRole("button", { name: button }).click();
      await reloaded;
      await ready(page);
      assert.equal((await number(page, "snr")) === 4.5, kept);
      assert.match(log.errors.splice(0)[0], /unreachable/);
    }));
}

/** Tries an image, a fetch and an inline script; tells which worked. */
async function attempt(address) {
  const worked = (promise) => promise.then(() => true).catch(() => false);
  const script = Object.assign(document.createElement("script"), { text: "window.ran = true" });
  document.body.append(script);
  return {
    image: await worked(Object.assign(new Image(), { src: address }).decode()),
    fetch: await worked(fetch(address, { mode: "no-cors" })),
    script: window.ran === true,
  };
}

for (const file of ["polcalc.html", "index.html"]) {
  test(`the policy of ${file} forbids other sites and foreign scripts`, async (t) => {
    const [own, other] = [await serve(DIST), await serve(DIST)];
    t.after(() => Promise.all([own.close(), other.close()]));
    const tryOther = (bypassCSP) =>
      withPage({ url: own.url + file, bypassCSP }, async (page, log) => {
        const worked = await page.evaluate(attempt, `${other.url}icon-192.png`);
        log.errors.length = 0;
        return worked;
      });
    assert.deepEqual(await tryOther(true), { image: true, fetch: true, script: true });
    assert.deepEqual(await tryOther(false), { image: false, fetch: false, script: false });
  });
}

test("packed bytes of any length come back, from letters that HTML leaves alone", () => {
  for (let length = 0; length < 600; length++) {
    const byte = (_, at) => (length % 3 ? at * at * 37 + length : 255 * (length % 2));
    const bytes = Uint8Array.from({ length }, byte);
    assert.deepEqual(decode(encode(bytes)), bytes);
    assert.doesNotMatch(encode(bytes), /[<&\s]/);
  }
});
