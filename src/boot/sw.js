// Serves what boot.js stored, when the network does not. It never writes, so it has no versions of its own.
"use strict";

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const PATIENCE_MS = 4000;

/** @param {Request} request */
async function answer(request) {
  const home = worker.registration.scope;
  const page = request.mode === "navigate" && [home, `${home}index.html`].includes(request.url.split(/[?#]/)[0]);
  const stored = await caches.match(page ? home : request, { cacheName: `leiji ${home}`, ignoreVary: true });
  if (!stored) return fetch(request);
  if (!page && /\?v=\w+$/.test(request.url)) return stored;
  /** @type {Promise<Response>} */
  const late = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS, stored));
  const fresh = fetch(request).then((response) => (response.status < 500 ? response : stored));
  return Promise.race([fresh.catch(() => stored), late]);
}

worker.addEventListener("install", () => worker.skipWaiting());
worker.addEventListener("activate", (event) => event.waitUntil(worker.clients.claim()));
worker.addEventListener("fetch", (event) => {
  if (event.request.method === "GET") event.respondWith(answer(event.request));
});
