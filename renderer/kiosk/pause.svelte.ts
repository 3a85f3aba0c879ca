const SIGNS_OF_LIFE = ['click', 'keydown', 'input']
/** WCAG asks for 20 seconds in which to say that one needs more time. */
const WARNING_MS = 20_000

/** Notices that a guest has walked away. */
export class Pause {
  isNearlyOver = $state(false)
  readonly #lengthMs: number

  constructor(lengthMs: number) {
    this.#lengthMs = lengthMs
  }

  /** Returns a function that stops. */
  watch(onOver: () => void): () => void {
    let timer: ReturnType<typeof setTimeout> | undefined
    const restart = (): void => {
      this.isNearlyOver = false
      clearTimeout(timer)
      timer = setTimeout(() => {
        this.isNearlyOver = true
        timer = setTimeout(onOver, WARNING_MS)
      }, this.#lengthMs - WARNING_MS)
    }
    const watching = new AbortController()
    for (const type of SIGNS_OF_LIFE) addEventListener(type, restart, { signal: watching.signal })
    // Someone is reading a long waiver. A scroll does not bubble.
    addEventListener('scroll', restart, { capture: true, signal: watching.signal })
    restart()
    return () => {
      watching.abort()
      clearTimeout(timer)
    }
  }
}
