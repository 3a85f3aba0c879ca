// These run in the door's page, so each stands alone.

export function doorState() {
  const root = document.querySelector('[data-unsent]')?.dataset
  return (
    root && {
      ready: 'ready' in root && root.ready !== 'false',
      alone: root.alone === 'true',
      unsent: Number(root.unsent),
    }
  )
}

/** Types as a Bluetooth scanner does. `ms` is from the last character until the verdict is in the page. */
export async function scan(code) {
  const shown = () => document.querySelector('[data-verdict-id]')?.dataset
  const press = (key, physical, shiftKey = false) => {
    for (const type of ['keydown', 'keyup'])
      document.body.dispatchEvent(
        new KeyboardEvent(type, { key, code: physical, shiftKey, bubbles: true, cancelable: true }),
      )
  }
  const type = (key) =>
    press(key, /\d/.test(key) ? `Digit${key}` : `Key${key.toUpperCase()}`, /[A-Z]/.test(key))
  const before = shown()?.verdictId
  for (const key of code.slice(0, -1)) type(key)
  const start = performance.now()
  type(code.at(-1))
  press('Enter', 'Enter')
  await new Promise((resolve, reject) => {
    const watcher = new MutationObserver(() => {
      if (shown() && shown().verdictId !== before) resolve(watcher.disconnect())
    })
    watcher.observe(document.body, { subtree: true, childList: true, attributes: true })
    setTimeout(() => reject(new Error(`No verdict. The page says: ${document.body.innerText}`)), 10_000)
  })
  return { ms: performance.now() - start, decision: shown().decision, reason: shown().reason }
}

export async function hasServiceWorker() {
  const registration = await navigator.serviceWorker?.getRegistration().catch(() => undefined)
  return registration?.active?.state === 'activated'
}

/** Leaves idle connections, on which a request can arrive although nothing comes back. */
export async function openConnections() {
  await Promise.all([1, 2, 3, 4].map(async (nth) => (await fetch(`/health?${nth}`)).text()))
}
