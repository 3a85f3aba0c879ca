/** Browsers withhold service workers on plain http. There the wallet works offline only while its tab is open. */
export function keepForOffline(): void {
  navigator.serviceWorker?.register('/wallet-worker.js', { scope: '/wallet' }).catch(() => undefined)
}
