/** Runs a step again and again. The step says how long to rest, and `wake` cuts the rest short. */
export class Loop {
  readonly #step: () => Promise<number>
  #timer?: ReturnType<typeof setTimeout>
  #state: 'stopped' | 'resting' | 'working' | 'woken' = 'resting'

  /** The step must not throw. */
  constructor(step: () => Promise<number>) {
    this.#step = step
  }

  wake(): void {
    if (this.#state === 'resting') void this.#run()
    else if (this.#state === 'working') this.#state = 'woken'
  }

  stop(): void {
    this.#state = 'stopped'
    clearTimeout(this.#timer)
  }

  async #run(): Promise<void> {
    clearTimeout(this.#timer)
    this.#state = 'working'
    this.#rest(await this.#step())
  }

  #rest(restMs: number): void {
    if (this.#state === 'stopped') return
    // A hidden tab's timers are held back, so going on at once takes none.
    if (this.#state === 'woken' || restMs === 0) return void this.#run()
    this.#state = 'resting'
    this.#timer = setTimeout(() => void this.#run(), restMs)
  }
}

/** Runs one piece of work at a time, in order. */
export class Turns {
  #last: Promise<unknown> = Promise.resolve()

  take<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    const result = this.#last.then(work)
    this.#last = result.catch(() => undefined)
    return result
  }
}

/** Undefined if the work takes longer. It is not stopped. */
export function within<Result>(ms: number, work: Promise<Result>): Promise<{ result: Result } | undefined> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => resolve(undefined), ms)
    work.then((result) => resolve({ result }), reject).finally(() => clearTimeout(timer))
  })
}
