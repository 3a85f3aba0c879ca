import { ApiError } from './errors.ts'

/** Runs costly work one piece at a time. Callers take turns, so one with much to do holds nobody up for long. */
export class Turns {
  readonly #lines = new Map<string, (() => void)[]>()
  readonly #maxCallers: number
  readonly #maxInLine: number
  #isBusy = false

  constructor(maxCallers: number, maxInLine = Infinity) {
    this.#maxCallers = maxCallers
    this.#maxInLine = maxInLine
  }

  async take<Result>(caller: string, work: () => Promise<Result>): Promise<Result> {
    if (this.#isBusy) await this.#wait(caller)
    this.#isBusy = true
    try {
      return await work()
    } finally {
      this.#callNext()
    }
  }

  #wait(caller: string): Promise<void> {
    const line = this.#lines.get(caller) ?? []
    if (line.length === 0 ? this.#lines.size >= this.#maxCallers : line.length >= this.#maxInLine)
      throw new ApiError(503, 'busy', 'Too many are waiting. Try again in 5 s.', { 'retry-after': '5' })
    this.#lines.set(caller, line)
    return new Promise((resolve) => line.push(resolve))
  }

  #callNext(): void {
    const [next] = this.#lines
    this.#isBusy = next !== undefined
    if (!next) return
    const [caller, line] = next
    line.shift()?.()
    this.#lines.delete(caller)
    if (line.length > 0) this.#lines.set(caller, line)
  }
}
