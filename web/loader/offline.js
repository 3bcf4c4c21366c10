// The page's side of working offline: the service worker, updates and installing.

/** @type {Record<Offer, {made: boolean, listeners: (() => void)[]}>} */
const offers = { update: { made: false, listeners: [] }, install: { made: false, listeners: [] } };

/** @type {ServiceWorkerRegistration | undefined} */
let registration;

/** @type {(Event & {prompt?: () => Promise<unknown>}) | undefined} */
let installPrompt;

/** @type {Uint8Array<ArrayBuffer>[]} The program as it came from the server, until it is in the cache. */
let downloaded = [];

/** @param {Offer} what */
function offer(what) {
  offers[what].made = true;
  for (const listener of offers[what].listeners) listener();
}

/** @type {Host["whenOffered"]} */
function whenOffered(what, listener) {
  offers[what].listeners.push(listener);
  if (offers[what].made) listener();
}

/** The service workers, where the browser allows them. A sandbox throws at the very question. */
function serviceWorkers() {
  try {
    return build.oneFile ? undefined : navigator.serviceWorker;
  } catch {
    return undefined;
  }
}

/** Whether this copy's service worker answers the page, and not that of a folder above. */
function servedFromCache() {
  return !build.oneFile && serviceWorkers()?.controller?.scriptURL === new URL("sw.js", location.href).href;
}

/** Leaves the program where the service worker will look, so that it is downloaded only once. */
async function storeProgram() {
  if (downloaded.length === 0) return;
  const cache = await caches.open(cacheName());
  await cache.put(firstProgram.path, await unpack(new Response(new Blob(downloaded)), firstProgram));
}

/**
 * @param {ServiceWorker} worker
 * @returns {Promise<boolean>}
 */
function isThisVersion(worker) {
  return new Promise((resolve) => {
    const channel = new MessageChannel();
    channel.port1.onmessage = (event) => resolve(event.data === build.id);
    worker.postMessage("identify", [channel.port2]);
  });
}

/** @param {ServiceWorker | null} worker A version that is arriving, or has arrived and waits. */
function follow(worker) {
  if (!worker) return;
  const check = async () => {
    if (worker.state !== "installed" || !registration?.active) return;
    // After a forced reload the page is already the new version, and there is nothing to ask.
    if (await isThisVersion(worker)) return worker.postMessage("activate");
    holdParts();
    offer("update");
  };
  worker.addEventListener("statechange", check);
  check();
}

async function goOffline() {
  const workers = serviceWorkers();
  if (framed || !workers) return;
  await storeProgram().catch(() => {}); // The service worker then fetches it.
  // Another tab may accept an update. This one has all that it needs in memory, and goes on.
  workers.addEventListener("controllerchange", async () => {
    if (workers.controller && servedFromCache() && !(await isThisVersion(workers.controller))) offer("update");
  });
  const current = (registration = await workers.register("sw.js", { updateViaCache: "none" }));
  current.addEventListener("updatefound", () => follow(current.installing));
  follow(current.installing);
  follow(current.waiting);
  const lookForUpdate = () => current.update().catch(() => {});
  setInterval(lookForUpdate, 60 * 60 * 1000);
  addEventListener("online", lookForUpdate);
  if (!current.active) return;
  lookForUpdate();
  if (!(await caches.match("index.html", { cacheName: cacheName() }))) current.active.postMessage("repair");
}

function applyUpdate() {
  const waiting = registration?.waiting;
  if (!waiting) return location.reload();
  waiting.addEventListener("statechange", () => waiting.state === "activated" && location.reload());
  waiting.postMessage("activate");
}

function install() {
  installPrompt?.prompt?.().catch(() => {});
  installPrompt = undefined; // A prompt can be shown once. The browser sends another if it may.
}

addEventListener("beforeinstallprompt", (event) => {
  event.preventDefault();
  installPrompt = event;
  offer("install");
});
