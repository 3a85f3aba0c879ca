/** Keeps the screen on. Browsers offer that only on a secure address, and end it whenever the page is hidden. */
class WakeLock {
  isHeld = $state(false)

  /** Returns a function that stops. */
  start(): () => void {
    if (!('wakeLock' in navigator)) return () => undefined
    const running = new AbortController()
    const { signal } = running
    let held: Promise<WakeLockSentinel | undefined> | undefined
    const lose = (): undefined => {
      this.isHeld = false
      held = undefined
    }
    const ask = (): void => {
      held ??= navigator.wakeLock.request('screen').then((sentinel) => {
        this.isHeld = true
        sentinel.addEventListener('release', lose)
        return sentinel
      }, lose)
    }
    document.addEventListener('visibilitychange', () => document.hidden || ask(), { signal })
    // Safari may refuse until the page has been touched.
    addEventListener('click', ask, { signal })
    ask()
    return () => {
      running.abort()
      void held?.then((sentinel) => sentinel?.release())
    }
  }
}

export const wakeLock = new WakeLock()
