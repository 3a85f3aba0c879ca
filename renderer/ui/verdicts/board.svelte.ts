import type { Verdict } from '../../../shared/verdict.ts'

/** A scan that the server never answered is shown too: the guest must not be left guessing. */
export type Outcome = Verdict | { id: string; decision: 'unanswered'; cause?: Obstacle }

/** Why a scan was not even sent. */
export type Obstacle = 'signed_out' | 'no_door'

export const isLook = (outcome: Outcome): boolean => 'look' in outcome && !!outcome.look

export const HOLD_MS = { admit: 3500, deny: 7000, unanswered: 5000 }
const REMEMBERED_IDS = 500
const LOOK_AGAIN_MS = 250

export interface BoardOptions {
  onShow(outcome: Outcome): void
  /** An outcome's time on screen starts once this is true. */
  isWatched(): boolean
}

/** What fills the screen. A verdict may arrive twice, as a scan's answer and over the socket. */
export class Board {
  #current = $state.raw<Outcome>()
  #shownIds: string[] = []
  #timer: ReturnType<typeof setTimeout> | undefined
  readonly #options: BoardOptions

  constructor(options: BoardOptions) {
    this.#options = options
  }

  get current(): Outcome | undefined {
    return this.#current
  }

  show(outcome: Outcome): void {
    if ('quiet' in outcome || this.#shownIds.includes(outcome.id)) return
    this.#shownIds = [outcome.id, ...this.#shownIds.slice(0, REMEMBERED_IDS)]
    this.#current = outcome
    this.#hold(HOLD_MS[outcome.decision])
    this.#options.onShow(outcome)
  }

  clear(): void {
    this.#current = undefined
  }

  #hold(holdMs: number): void {
    clearTimeout(this.#timer)
    this.#timer = this.#options.isWatched()
      ? setTimeout(() => (this.#current = undefined), holdMs)
      : setTimeout(() => this.#hold(holdMs), LOOK_AGAIN_MS)
  }
}
