import { type Problem, problemOf } from '../errors.ts'
import type { View } from '../navigation.svelte.ts'
import { notify } from '../protocol/v1/issuance.ts'
import {
  type Held,
  type Holdings,
  idsIn,
  listHoldings,
  removeHolding,
  type Waiting,
} from '../storage/holdings.ts'
import { askAgain } from '../take-offer.ts'

const TICK_MS = 500

/** What the wallet holds, or what one offer brought. */
export class Shelf {
  holdings = $state.raw<Holdings>()
  problem = $state<Problem>()
  /** The one whose removal waits for a confirmation. */
  removing = $state.raw<Held | Waiting>()
  added = $state.raw<View['added']>()
  #asking = false

  constructor(added: View['added']) {
    this.added = added
  }

  async load(): Promise<void> {
    try {
      const brought = this.added && (await listHoldings(this.added.offerId))
      // Back can lead here after it was removed.
      if (brought && idsIn(brought).length === 0) this.added = undefined
      this.holdings = this.added ? brought : await listHoldings()
      this.problem = undefined
    } catch (error) {
      this.problem = problemOf(error)
    }
  }

  /** Asks for deferred credentials as they fall due. Returns a function that stops. */
  watch(): () => void {
    const timer = setInterval(() => void this.#askForDue(), TICK_MS)
    return () => clearInterval(timer)
  }

  async remove(held: Held | Waiting): Promise<void> {
    try {
      await removeHolding(held.id)
      if ('notice' in held) void notify(held.notice, 'deleted')
      await this.load()
    } catch (error) {
      this.problem = problemOf(error)
    }
  }

  async #askForDue(): Promise<void> {
    const isDue = ({ ended, askAt }: Waiting): boolean => !ended && askAt <= Date.now()
    // A hidden tab leaves it to the one in front, since a credential is handed over once.
    if (this.#asking || document.hidden || !this.holdings?.waiting.some(isDue)) return
    this.#asking = true
    await this.load()
    await Promise.allSettled(this.holdings.waiting.filter(isDue).map(askAgain))
    await this.load()
    this.#asking = false
  }
}
