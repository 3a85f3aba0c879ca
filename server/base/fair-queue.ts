import { ApiError } from './errors.ts'

/** Both limits count the work that is running. */
export interface QueueLimits {
  maxLines?: number
  maxInLine?: number
  /** The refusal for work that is over a limit. */
  busy?(): ApiError
}

function tooManyWaiting(): ApiError {
  return new ApiError(503, 'busy', 'Too many are waiting. Try again in 5 s.', { 'retry-after': '5' })
}

/** Runs work one piece at a time. Lines take turns, so a caller with much to do delays the others little. */
export class FairQueue {
  readonly #limits: QueueLimits
  /** The first piece of the first line is running. Each other piece waits for its function to be called. */
  readonly #lines = new Map<string, (() => void)[]>()
  readonly #watchers: (() => void)[] = []

  constructor(limits: QueueLimits = {}) {
    this.#limits = limits
  }

  get isIdle(): boolean {
    return this.#lines.size === 0
  }

  /** If the queue is idle, the work starts before this returns. */
  async run<Result>(work: () => Promise<Result>, lineName = ''): Promise<Result> {
    const { maxLines = Infinity, maxInLine = Infinity, busy = tooManyWaiting } = this.#limits
    const line = this.#lines.get(lineName) ?? []
    if (line.length === 0 ? this.#lines.size >= maxLines : line.length >= maxInLine) throw busy()
    const mustWait = !this.isIdle
    const turn = new Promise<void>((start) => line.push(start))
    this.#lines.set(lineName, line)
    if (mustWait) await turn
    try {
      return await work()
    } finally {
      line.shift()
      this.#lines.delete(lineName)
      if (line.length > 0) this.#lines.set(lineName, line)
      this.#lines.values().next().value?.[0]?.()
      for (const wake of this.#watchers.splice(0)) wake()
    }
  }

  /** Resolves once no work is left. */
  async drained(): Promise<void> {
    while (!this.isIdle) await new Promise<void>((resolve) => this.#watchers.push(resolve))
  }
}
