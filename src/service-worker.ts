/// <reference lib="webworker" />
/** Keeps the whole site, so that it works offline after the first visit. */
import { build, files, prerendered, version } from '$service-worker';

declare const self: ServiceWorkerGlobalScope;

/** Several copies of the site can share an origin. */
const PREFIX = `cogbench ${self.registration.scope} `;
const CACHE = PREFIX + version;

/** Their names hold a hash of their content, so no copy of one is ever stale. */
const IMMUTABLE = new Set(build.map((path) => new URL(path, self.location.href).pathname));

// The HTTP cache may still hold the last version's pages, which name scripts that are gone.
self.addEventListener('install', (event) => {
  const requests = [...build, ...files, ...prerendered].map(
    (path) => new Request(path, { cache: 'reload' }),
  );
  event.waitUntil(caches.open(CACHE).then((cache) => cache.addAll(requests)));
});

self.addEventListener('activate', (event) => {
  const dropOlder = (keys: string[]): Promise<unknown> =>
    Promise.all(
      keys
        .filter((key) => key.startsWith(PREFIX) && key !== CACHE)
        .map((key) => caches.delete(key)),
    );
  event.waitUntil(
    caches
      .keys()
      .then(dropOlder)
      .then(() => self.clients.claim()),
  );
});

self.addEventListener('fetch', (event) => event.respondWith(respond(event.request)));

/** The host comes first, so that an update is never hidden. */
async function respond(request: Request): Promise<Response> {
  const cache = IMMUTABLE.has(new URL(request.url).pathname) ? 'default' : 'no-cache';
  const response = await fetch(request, { cache }).catch(() => Response.error());
  const hasFailed = response.type === 'error' || response.status === 404 || response.status >= 500;
  return (hasFailed && (await fromCache(request))) || response;
}

/** Pages are kept with a slash at the end, which their relative links need. So a host would redirect too. */
async function fromCache(request: Request): Promise<Response | undefined> {
  const find = (url: URL): Promise<Response | undefined> =>
    caches.match(url, { cacheName: CACHE, ignoreSearch: true, ignoreVary: true });
  const url = new URL(request.url);
  const kept = await find(url);
  if (kept || request.mode !== 'navigate') return kept;
  url.pathname = url.pathname.replace(/(\/index\.html)?$/, '/');
  return (await find(url)) && Response.redirect(url);
}
