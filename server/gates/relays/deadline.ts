import { RelayFault } from './fault.ts'

/** The time by which a command must have gone out. */
export class Deadline {
  readonly signal: AbortSignal
  readonly #due: number

  constructor(ms: number) {
    this.signal = AbortSignal.timeout(ms)
    this.#due = performance.now() + ms
  }

  /** It reads the clock, because after a stall the timer has not fired yet. */
  get hasPassed(): boolean {
    return this.signal.aborted || performance.now() >= this.#due
  }

  /** Call it just before sending. */
  check(): void {
    if (this.hasPassed) throw late()
  }

  /** Stops waiting for work that cannot be cancelled. */
  within<Result>(work: Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      work.then(resolve, reject)
      if (this.signal.aborted) reject(late())
      else this.signal.addEventListener('abort', () => reject(late()), { once: true })
    })
  }
}

const late = (): RelayFault => new RelayFault('no_answer', 'The relay did not answer in time.')
