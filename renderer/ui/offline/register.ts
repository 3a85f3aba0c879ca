/** The door's decoder is a worker below `/assets/`, and a browser gives it to the service worker of its own address. */
const SCOPES = { wallet: '/wallet', door: '/' }

/** Browsers withhold service workers on plain http. There a page works offline only while its tab is open. */
export function keepForOffline(page: keyof typeof SCOPES): void {
  navigator.serviceWorker?.register(`/page-worker.js?${page}`, { scope: SCOPES[page] }).catch(() => undefined)
}
