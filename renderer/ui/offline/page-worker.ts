// The service worker that lets the wallet or the door open with no network. It keeps the page and its assets, never an
// answer of the API. It imports nothing, since not every browser runs module workers.

interface WorkerEvent extends Event {
  request: Request
  waitUntil(work: Promise<unknown>): void
  respondWith(response: Promise<Response>): void
}

const worker = self as unknown as {
  addEventListener(type: string, listener: (event: WorkerEvent) => void): void
  skipWaiting(): Promise<void>
  clients: { claim(): Promise<void> }
}

const NAME = location.search === '?door' ? 'door' : 'wallet'
const CACHE = `gatehouse-${NAME}`
const PAGE = `/${NAME}`
/** How a built script names the code that it loads later. */
const LATER_CODE = /(?:assets|\.)\/([\w.-]+-[\w-]{8}\.(?:js|css|wasm))\b/g
/** Wi-Fi that connects and carries nothing must not keep a guest from their code. */
const NETWORK_TIMEOUT_MS = 1500

/** Adds what these scripts load on first use, such as the decoder, since that may come with no network. */
async function keepLaterCode(cache: Cache, assets: Set<string>): Promise<void> {
  for (const path of assets) {
    if (!(await cache.match(path))) await cache.add(path)
    const script = path.endsWith('.js') ? await (await cache.match(path))?.text() : undefined
    for (const [, name] of script?.matchAll(LATER_CODE) ?? []) assets.add(`/assets/${name}`)
  }
}

/** Keeps the page only once all that it names is kept, so that the copy always works. */
async function refreshPage(): Promise<Response> {
  const response = await fetch(PAGE, { cache: 'no-cache' })
  if (!response.ok) throw new Error(`The page answered ${response.status}`)
  const cache = await caches.open(CACHE)
  const html = await response.clone().text()
  if (html !== (await (await cache.match(PAGE))?.text())) {
    const assets = new Set(html.match(/\/assets\/[^"]+/g))
    await cache.addAll([...assets])
    // A whole queue loads the wallet, so that fetches only what it uses.
    if (NAME === 'door') await keepLaterCode(cache, assets)
    await cache.put(PAGE, response.clone())
    for (const { url } of await cache.keys()) {
      const { pathname } = new URL(url)
      if (pathname !== PAGE && !assets.has(pathname)) await cache.delete(url)
    }
  }
  return response
}

async function page(fresh: Promise<Response>): Promise<Response> {
  const kept = await caches.match(PAGE)
  if (!kept) return fetch(PAGE)
  const timeout = new Promise<Response>((resolve) => setTimeout(() => resolve(kept), NETWORK_TIMEOUT_MS))
  return Promise.race([fresh.catch(() => kept), timeout])
}

async function asset(request: Request): Promise<Response> {
  const kept = await caches.match(request.url, { cacheName: CACHE })
  if (kept) return kept
  const response = await fetch(request)
  // A full disk must not cost the page its font.
  if (response.ok) await (await caches.open(CACHE)).put(request.url, response.clone()).catch(() => undefined)
  return response
}

worker.addEventListener('install', (event) => event.waitUntil(refreshPage().then(() => worker.skipWaiting())))
worker.addEventListener('activate', (event) => event.waitUntil(worker.clients.claim()))
worker.addEventListener('fetch', (event) => {
  const { request } = event
  const { origin, pathname } = new URL(request.url)
  // Only the server can read the form of a request that is posted to the wallet.
  if (origin !== location.origin || request.method !== 'GET') return
  if (request.mode === 'navigate' && `${pathname}/`.startsWith(`${PAGE}/`)) {
    const fresh = refreshPage()
    event.waitUntil(fresh.catch(() => undefined))
    event.respondWith(page(fresh))
  } else if (pathname.startsWith('/assets/')) {
    event.respondWith(asset(request))
  }
})

export {}
