// The service worker. It keeps one export whole, and drops it only when it has all of the next.

/* global SITE -- the export's version and its files, which export.py puts before this */
/** @type {{ version: string, files: string[] }} */
// @ts-expect-error: as above
const site = SITE;
/** @type {any} */
const worker = self;
const root = new URL(worker.registration.scope);
const FAMILY = `buckling-widgets:${root.pathname}:`;
const CACHE = FAMILY + site.version;
const PATIENCE = 3000; // ms for the network, before a page comes from the cache

/** @param {string} path */
const addressOf = (path) => new URL(path.split("/").map(encodeURIComponent).join("/"), root).href;
/** Their names change with their content.
 * @param {string} path */
const isAsset = (path) => path.startsWith("assets/");

/** An attempt that is cut off goes on at the next visit from where it was. */
async function fill() {
  const cache = await caches.open(CACHE);
  const waiting = [...site.files];
  async function take() {
    for (let path; (path = waiting.shift()); ) {
      const address = addressOf(path);
      if (await cache.match(address)) continue;
      const known = isAsset(path) && (await caches.match(address));
      const reply = known || (await fetch(address, { cache: isAsset(path) ? "force-cache" : "no-cache" }));
      if (!reply.ok) throw new Error(`${reply.status} for ${address}`);
      // A browser refuses a redirected reply as a page.
      await cache.put(address, new Response(reply.body, { headers: { "Content-Type": reply.headers.get("Content-Type") ?? "" } }));
    }
  }
  await Promise.all([take(), take(), take()]);
  await worker.skipWaiting();
}

async function dropOthers() {
  for (const name of await caches.keys()) if (name.startsWith(FAMILY) && name !== CACHE) await caches.delete(name);
  await worker.clients.claim();
}

/** @param {Request} request
 * @param {string} path */
async function answer(request, path) {
  const kept = await caches.match(addressOf(path), { cacheName: CACHE });
  if (!kept || isAsset(path)) return kept ?? fetch(request);
  // A page is asked for first, so that a new export shows at once.
  const fresh = fetch(request.url, { cache: "no-cache", redirect: "manual" }).then((reply) => (reply.status < 500 ? reply : kept), () => kept);
  return Promise.race([fresh, new Promise((done) => setTimeout(done, PATIENCE, kept))]);
}

worker.addEventListener("install", (/** @type {any} */ event) => event.waitUntil(fill()));
worker.addEventListener("activate", (/** @type {any} */ event) => event.waitUntil(dropOthers()));
worker.addEventListener("fetch", (/** @type {any} */ event) => {
  const { request } = event;
  if (request.method !== "GET" || !request.url.startsWith(root.href)) return;
  const asked = decodeURIComponent(new URL(request.url).pathname.slice(root.pathname.length));
  const path = [asked, `${asked}index.html`, `${asked}.html`].find((name) => site.files.includes(name));
  if (path) event.respondWith(answer(request, path));
});
