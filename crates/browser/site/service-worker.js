// Keeps the site's files, so that it opens with no network. The build puts ASSETS, this version's folder, and FILES
// before this line. A version takes charge only once it is whole, and never touches the drafts.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const SITE = new URL(".", location.href).href;
const CACHE = SITE + ASSETS;
const PAGE = `${SITE}index.html`;

async function install() {
  const cache = await caches.open(CACHE);
  /** @param {string} address */
  async function keep(address) {
    if (await cache.match(address)) return;
    // A version's own files never change, so the browser's copy will do.
    const response = await fetch(address === PAGE ? SITE : address, { cache: address.startsWith(CACHE) ? "default" : "reload" });
    const body = await response.blob();
    // While a new version is being copied to the host, its page may not be there yet, or stand in for a missing file.
    const isRight = address === PAGE ? (await body.text()).includes(ASSETS) : !body.type.startsWith("text/html");
    if (!response.ok || !isRight) throw new Error(`${address} cannot be had`);
    await cache.put(address, new Response(body));
  }
  await Promise.all([PAGE, ...FILES.map((name) => SITE + name)].map(keep));
  await worker.skipWaiting();
}

/** An older version stays while a tab may still be running it. */
async function dropOlder() {
  const { installing, waiting } = worker.registration;
  if (installing || waiting || (await worker.clients.matchAll()).length > 1) return;
  const older = (await caches.keys()).filter((name) => name.startsWith(`${SITE}assets-`) && name !== CACHE);
  await Promise.all(older.map((name) => caches.delete(name)));
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(worker.clients.claim()));
worker.addEventListener("message", (event) => event.source?.postMessage(CACHE));
worker.addEventListener("fetch", (event) => {
  const address = event.request.url.split(/[?#]/)[0];
  if (address === SITE || address === PAGE) {
    event.respondWith(caches.match(PAGE, { cacheName: CACHE }).then((kept) => kept ?? fetch(event.request)));
    event.waitUntil(dropOlder());
  } else if (address.startsWith(`${SITE}assets-`) || address === `${SITE}manifest.json`) {
    event.respondWith(caches.match(address).then((kept) => kept ?? fetch(event.request)));
  }
});
