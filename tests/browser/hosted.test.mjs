// The site on a static host, under a sub-path.

import assert from "node:assert/strict";
import { cp, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { test } from "node:test";
import { chromium } from "playwright-core";
import { CHROMIUM_OPTIONS, DIST, number, ready, serve, withFolder, withPage } from "./harness.mjs";

const base = "/lab/tools/polcalc/";
const HTML = { "Content-Type": "text/html" };
const LOGIN = '<!doctype html><link rel="icon" href="data:,">Please log in';

/** Visits a copy of the site once, and runs `body(page, { server, folder, log })`. */
function withSite(body, intercept) {
  return withFolder(async (folder) => {
    await cp(DIST, folder, { recursive: true });
    const server = await serve(folder, { base, intercept });
    try {
      await withPage({ url: server.url, fragment: "snr=3" }, async (page, log) => {
        await page.waitForFunction(() => navigator.serviceWorker.controller);
        await body(page, { server, folder, log });
      });
    } finally {
      await server.close();
    }
  });
}

async function assertSavesSingleFile(page) {
  const link = page.getByRole("link", { name: "Save for offline use" });
  const [download] = await Promise.all([page.waitForEvent("download"), link.click()]);
  assert.equal(download.suggestedFilename(), "polcalc.html");
  const saved = await readFile(await download.path());
  assert.ok(saved.equals(await readFile(join(DIST, "polcalc.html"))), "the same bytes");
}

const storedFiles = (page) =>
  page.evaluate(async () => {
    const requests = (await caches.keys()).map(async (name) => (await caches.open(name)).keys());
    return (await Promise.all(requests)).flat().map(({ url }) => url);
  });

const deleteCaches = (page) =>
  page.evaluate(async () => Promise.all((await caches.keys()).map((name) => caches.delete(name))));

/** Reloads, and waits until the worker has stored `count` files. */
async function refill(page, count) {
  await page.reload();
  for (let tries = 0; (await storedFiles(page)).length < count; tries++) {
    assert.ok(tries < 300, "the cache is not refilled");
    await page.waitForTimeout(100);
  }
}

test("the site stays within its sub-path, and hands over the single file", () =>
  withSite(async (page, { server, log }) => {
    assert.equal(await number(page, "snr"), 3);
    await assertSavesSingleFile(page);
    const outside = log.requests.filter((url) => !url.startsWith(server.url));
    assert.deepEqual(outside, []);
  }));

test("after one visit the site works without its server", () =>
  withSite(async (page, { server }) => {
    await server.close();
    for (const address of ["index.html#snr=4", "?from=mail#snr=4", "#snr=4"]) {
      await page.goto(server.url + address);
      await ready(page);
      assert.equal(await number(page, "snr"), 4);
    }
    await assertSavesSingleFile(page);
  }));

test("a new release shows on the next visit, and then replaces the stored one", () =>
  withSite(async (page, { server, folder }) => {
    const edit = async (name, old, replacement) => {
      const text = await readFile(join(folder, name), "utf8");
      await writeFile(join(folder, name), text.replace(old, replacement));
    };
    const release = () => page.locator("html").getAttribute("data-release");
    await edit("index.html", "<html ", '<html data-release="next" ');
    await edit("service-worker.js", /RELEASE = "\w+"/, 'RELEASE = "next"');
    await page.reload();
    assert.equal(await release(), "next");

    // The browser looks for a new worker by itself, but in its own time.
    await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
    await page.evaluate(async () => {
      while (!(await caches.keys()).every((name) => name.endsWith(" next"))) {
        await new Promise((resolve) => setTimeout(resolve, 50));
      }
    });
    await server.close();
    await page.reload();
    await ready(page);
    assert.equal(await release(), "next");
  }));

/** What Cloudflare Pages does: `x.html` is redirected to `x`, and `index.html` to its folder. */
function withoutExtensions(request, response) {
  const short = request.url.replace(/(index)?\.html$/, "");
  if (short !== request.url) response.writeHead(308, { Location: short }).end();
  else if (request.url === `${base}polcalc`) request.url += ".html";
}

test("on a host that redirects x.html to x, every address opens, with and without it", () =>
  withSite(async (page, { server, folder }) => {
    async function openEach() {
      for (const address of ["polcalc.html", "polcalc", "index.html", ""]) {
        await page.goto(`${server.url}${address}#snr=4`);
        await ready(page);
        assert.equal(await number(page, "snr"), 4, address);
      }
      await assertSavesSingleFile(page);
    }
    await openEach();
    const next = '<!doctype html><title>Next release</title><link rel="icon" href="data:,">';
    await writeFile(join(folder, "polcalc.html"), next);
    await page.goto(`${server.url}polcalc.html`);
    assert.equal(await page.title(), "Next release");
    await page.goto("about:blank");
    await server.close();
    await openEach();
  }, withoutExtensions));

test("a login page is neither shown nor stored in place of the site", () => {
  let isLocked = false;
  function lock(request, response) {
    if (request.url === "/login") response.writeHead(200, HTML).end(LOGIN);
    else if (isLocked) response.writeHead(302, { Location: "/login" }).end();
  }
  return withSite(async (page, { server }) => {
    isLocked = true;
    await page.reload();
    await ready(page);
    assert.equal(await number(page, "snr"), 3);

    const files = await storedFiles(page);
    await deleteCaches(page);
    await page.reload();
    assert.equal(await page.locator("body").innerText(), "Please log in");
    isLocked = false;
    await page.goto(server.url);
    await refill(page, files.length);
    await server.close();
    await page.reload();
    await ready(page);
  }, lock);
});

function sendStart(response) {
  response.writeHead(200, { ...HTML, "Content-Length": 1e6 });
  return new Promise((sent) => response.write("<!doctype html><title>polcalc</title>", sent));
}

for (const [fault, answer] of Object.entries({
  "stalls before the headers": (response) => response.writeHead(200),
  "stalls after the headers": sendStart,
  "breaks after the headers": (response) => sendStart(response).then(() => response.socket.end()),
})) {
  test(`on a connection that ${fault}, the stored site opens and can be saved`, () => {
    let isPoor = false;
    return withSite(
      async (page) => {
        isPoor = true;
        await page.reload();
        await ready(page);
        assert.equal(await number(page, "snr"), 3);
        await assertSavesSingleFile(page);
      },
      (_, response) => isPoor && answer(response),
    );
  });
}

test("after the browser has deleted the cache, one visit refills it", () =>
  withSite(async (page, { server }) => {
    const files = await storedFiles(page);
    await deleteCaches(page);
    await refill(page, files.length);
    await server.close();
    await page.reload();
    await ready(page);
    assert.equal(await number(page, "snr"), 3);
    await assertSavesSingleFile(page);
  }));

// Chromium installs nothing from a private window, so this test needs a profile.
test("Chromium finds the site installable", () =>
  withFolder(async (profile) => {
    const server = await serve(DIST, { base });
    const context = await chromium.launchPersistentContext(profile, CHROMIUM_OPTIONS);
    try {
      const page = await context.newPage();
      await page.goto(server.url);
      const session = await context.newCDPSession(page);
      const manifest = await session.send("Page.getAppManifest");
      assert.equal(manifest.manifest.startUrl, server.url);
      assert.deepEqual(manifest.errors, []);
      const { installabilityErrors } = await session.send("Page.getInstallabilityErrors");
      assert.deepEqual(installabilityErrors, []);
    } finally {
      await context.close();
      await server.close();
    }
  }));
