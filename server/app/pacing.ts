import { ApiError } from '../base/errors.ts'

const STARTS_A_TURN = 4
const MAX_WAITING = 10_000

type Start = (refusal?: ApiError) => void

/**
 * Starts a few public requests in each turn of the event loop, whoever sends them. A scan does not wait here, so it
 * comes after those few and not after a whole flood.
 */
export class Pacing {
  readonly #waiting: Start[] = []
  #started = 0

  enter(start: Start): void {
    if (this.#started < STARTS_A_TURN) this.#begin(start)
    else if (this.#waiting.length < MAX_WAITING) this.#waiting.push(start)
    else start(new ApiError(503, 'busy', 'Too many requests are waiting.', { 'retry-after': '1' }))
  }

  #begin(start: Start): void {
    if (this.#started++ === 0) setImmediate(() => this.#nextTurn())
    start()
  }

  #nextTurn(): void {
    this.#started = 0
    for (const start of this.#waiting.splice(0, STARTS_A_TURN)) this.#begin(start)
  }
}
