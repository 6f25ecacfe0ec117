// Network first, so that a new release shows on the next visit; the stored copy when the network
// is away or slow. The page is a single file, so two releases can never mix.
// The build puts RELEASE (a hash, which makes browsers reinstall this worker) and FILES above.

const PATIENCE_MS = 3000;
// Several sites may share one origin, and with it one set of caches.
const PREFIX = `polcalc ${self.registration.scope} `;
const CACHE = PREFIX + RELEASE;

/** The file that an address stands for. Some hosts redirect `x.html` to `x`, or to `x/`. */
function fileAt(address) {
  const plain = (url) => url.origin + url.pathname.replace(/(\/index)?(\.html)?\/?$/, "");
  const wanted = plain(new URL(address));
  return FILES.find((name) => plain(new URL(name, self.location)) === wanted);
}

/** The whole file, since a poor connection can stall or break after the headers. */
async function download(file, signal) {
  const response = await fetch(file, { cache: "no-cache", signal });
  // A redirect to anything but the file itself is a captive portal's, or a login page's.
  if (!response.ok || fileAt(response.url) !== file) throw new Error(`${file} was not served`);
  // A navigation refuses a response that came by a redirect, but takes a copy of it.
  return new Response(await response.arrayBuffer(), response);
}

async function storeMissingFiles() {
  const cache = await caches.open(CACHE);
  for (const file of FILES) {
    if (!(await cache.match(file))) await cache.put(file, await download(file));
  }
}

async function forgetOldReleases() {
  for (const name of await caches.keys()) {
    if (name.startsWith(PREFIX) && name !== CACHE) await caches.delete(name);
  }
  await self.clients.claim();
}

async function respond(request, file) {
  const stored = await caches.match(file, { cacheName: CACHE });
  if (!stored) return fetch(request);
  const patience = new AbortController();
  setTimeout(() => patience.abort(), PATIENCE_MS);
  return download(file, patience.signal).catch(() => stored);
}

self.addEventListener("install", (event) => {
  event.waitUntil(storeMissingFiles().then(() => self.skipWaiting()));
});
self.addEventListener("activate", (event) => event.waitUntil(forgetOldReleases()));
self.addEventListener("fetch", (event) => {
  const file = fileAt(event.request.url);
  if (!file || event.request.method !== "GET") return;
  const response = respond(event.request, file);
  event.respondWith(response);
  // A browser that is short of space may delete the cache, and keep this worker.
  if (event.request.mode === "navigate") event.waitUntil(response.then(storeMissingFiles));
});
