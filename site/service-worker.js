// Network first, so that a new release shows on the next visit; the stored copy when the network
// is away or slow. The page is a single file, so two releases can never mix.
// The build puts RELEASE (a hash, which makes browsers reinstall this worker) and FILES above.

const PATIENCE_MS = 3000;
// Several sites may share one origin, and with it one set of caches.
const PREFIX = `polcalc ${self.registration.scope} `;
const CACHE = PREFIX + RELEASE;

async function store() {
  const cache = await caches.open(CACHE);
  await cache.addAll(FILES.map((file) => new Request(file, { cache: "no-cache" })));
  await self.skipWaiting();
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
  const fresh = fetch(file, { cache: "no-cache" }).then(
    // A redirect is a captive portal's, and a navigation would refuse it.
    (response) => (response.ok && !response.redirected ? response : stored),
    () => stored,
  );
  const late = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS, stored));
  return Promise.race([fresh, late]);
}

self.addEventListener("install", (event) => event.waitUntil(store()));
self.addEventListener("activate", (event) => event.waitUntil(forgetOldReleases()));
self.addEventListener("fetch", (event) => {
  const { origin, pathname } = new URL(event.request.url);
  const address = origin + pathname.replace(/\/index\.html$/, "/");
  const file = FILES.find((name) => new URL(name, self.location).href === address);
  if (file && event.request.method === "GET") event.respondWith(respond(event.request, file));
});
