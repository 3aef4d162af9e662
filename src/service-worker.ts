/// <reference lib="webworker" />
/**
 * Keeps the whole site, so that it works offline after the first visit. Pages come from a version
 * that is kept whole, and a new version takes over only once all of it has been fetched.
 */
import { build, files, prerendered, version } from '$service-worker';

declare const self: ServiceWorkerGlobalScope;

/** Several copies of the site can share an origin. */
const PREFIX = `cogbench ${self.registration.scope} `;
const CACHE = PREFIX + version;

// The HTTP cache may still hold the last version's pages, which name scripts that are gone.
self.addEventListener('install', (event) => {
  const requests = [...build, ...files, ...prerendered].map(
    (path) => new Request(path, { cache: 'reload' }),
  );
  const kept = caches.open(CACHE).then((cache) => cache.addAll(requests));
  event.waitUntil(kept.then(() => self.skipWaiting()));
});

// Open pages go on running their own version, whose scripts stay in its cache.
self.addEventListener('activate', (event) => event.waitUntil(self.clients.claim()));

self.addEventListener('fetch', (event) => {
  const { request } = event;
  event.respondWith(fromCaches(request).then((kept) => kept ?? fetch(request)));
  if (request.mode === 'navigate') event.waitUntil(dropUnusedVersions());
});

async function fromCaches(request: Request): Promise<Response | undefined> {
  const find = (url: URL, cacheName?: string): Promise<Response | undefined> =>
    caches.match(url, { ...(cacheName && { cacheName }), ignoreSearch: true, ignoreVary: true });
  const url = new URL(request.url);
  // The names of these hold a hash of their content, so any version's copy will do.
  if (url.pathname.includes('/_app/immutable/')) return find(url);
  const kept = await find(url, CACHE);
  if (kept || request.mode !== 'navigate') return kept;
  // Pages are kept with a slash at the end, which their relative links need. So a host would
  // redirect too.
  url.pathname = url.pathname.replace(/(\/index\.html)?$/, '/');
  return (await find(url, CACHE)) && Response.redirect(url);
}

/** While any page is open it may be of an older version, and while a worker installs, its cache is newer. */
async function dropUnusedVersions(): Promise<void> {
  const pages = await self.clients.matchAll({ includeUncontrolled: true });
  if (pages.length > 0 || self.registration.installing || self.registration.waiting) return;
  const others = (await caches.keys()).filter((key) => key.startsWith(PREFIX) && key !== CACHE);
  await Promise.all(others.map((key) => caches.delete(key)));
}
