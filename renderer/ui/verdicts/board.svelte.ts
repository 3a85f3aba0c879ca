import type { ScanAnswer } from '../../../shared/door/verdict.ts'
import { asksToWait } from '../reasons.ts'

/** A scan that the server never answered is shown too: the guest must not be left guessing. */
export type Outcome = ScanAnswer | { id: string; decision: 'unanswered'; cause?: Obstacle }

/** Why a scan was not even sent. */
export type Obstacle = 'signed_out' | 'no_door' | 'no_kiosk_door'

export const isLook = (outcome: Outcome): boolean => 'look' in outcome && !!outcome.look

/** What picks an outcome's colour, icon and sound. */
export type Tone = Outcome['decision'] | 'wait'

export function toneOf(outcome: Outcome): Tone {
  return outcome.decision === 'deny' && asksToWait(outcome.reason) ? 'wait' : outcome.decision
}

export const HOLD_MS = { admit: 3500, deny: 7000, unanswered: 5000 }
const REMEMBERED_IDS = 500
const LOOK_AGAIN_MS = 250

export interface BoardOptions {
  onShow(outcome: Outcome): void
  /** An outcome's time on screen starts once this is true. */
  isWatched(): boolean
}

/** Puts an outcome on the board, and says whether its guest has seen it. */
export type Turn = (outcome: Outcome) => boolean

const isWholeRepeat = (outcome: Outcome): boolean => 'repeatOf' in outcome && !outcome.cutOff

/** What fills the screen. A verdict may arrive twice, as a scan's answer and over the socket. */
export class Board {
  #current = $state.raw<Outcome>()
  #shownIds: string[] = []
  #turns = 0
  #timer: ReturnType<typeof setTimeout> | undefined
  readonly #options: BoardOptions

  constructor(options: BoardOptions) {
    this.#options = options
  }

  get current(): Outcome | undefined {
    return this.#current
  }

  /** For an outcome that has no scan on this screen before it. */
  show(outcome: Outcome): void {
    if (!('quiet' in outcome) && !this.#shownIds.includes(outcome.id)) this.nextTurn()(outcome)
  }

  /** Call it when a guest scans. Their outcome is shown only until the next guest has a turn. */
  nextTurn(): Turn {
    const turn = ++this.#turns
    return (outcome) => {
      const wasShown = this.#shownIds.includes(outcome.id)
      if (turn < this.#turns) return wasShown
      // A guest who scans again must not face a blank screen.
      const isDueAgain = !this.#current && outcome.id === this.#shownIds[0] && isWholeRepeat(outcome)
      if (!wasShown || isDueAgain) this.#put(outcome)
      return true
    }
  }

  /** Leaves what is shown for this long from now. The next guest's outcome still replaces it. */
  keep(holdMs: number): void {
    this.#hold(holdMs)
  }

  clear(): void {
    this.#current = undefined
  }

  #put(outcome: Outcome): void {
    this.#shownIds = [outcome.id, ...this.#shownIds.slice(0, REMEMBERED_IDS)]
    this.#current = outcome
    this.#hold(HOLD_MS[outcome.decision])
    this.#options.onShow(outcome)
  }

  #hold(holdMs: number): void {
    clearTimeout(this.#timer)
    this.#timer = this.#options.isWatched()
      ? setTimeout(() => (this.#current = undefined), holdMs)
      : setTimeout(() => this.#hold(holdMs), LOOK_AGAIN_MS)
  }
}
