import type { PaidBy } from '../../../shared/door/steps.ts'
import type { Verdict } from '../../../shared/door/verdict.ts'
import type { NewSale, Price } from '../../../shared/walk-ups/walk-ups.ts'
import { ApiError, isPassing } from '../api.ts'
import { errorText } from '../errors.ts'
import { m } from '../paraglide/messages.js'
import { staff } from '../session.svelte.ts'
import { waitingGuests } from '../steps/waiting-guests.svelte.ts'
import { randomId } from '../tab.ts'
import { sounds } from '../verdicts/sounds.svelte.ts'
import { verdictLabel } from '../verdicts/wording.ts'
import { saleText, takeBack } from './sales.ts'

const TIMEOUT_MS = 4000

interface Attempt {
  lockId: string
  body: NewSale
  text: string
}

interface Outcome {
  tone: 'success' | 'info' | 'error'
  text: string
  /** The sale that can be taken back. */
  saleId?: string
}

/** This screen's sales. One that got no answer is sent again under its id, so it sells once. */
export class Till {
  isBusy = $state(false)
  outcome = $state.raw<Outcome>()
  unanswered = $state.raw<Attempt>()
  readonly #onchanged: () => unknown

  constructor(onchanged: () => unknown) {
    this.#onchanged = onchanged
  }

  sell(lockId: string, { name, amount }: Price, currency: string, method: PaidBy): Promise<void> {
    const body = { id: randomId(), price: name, amount, method }
    return this.send({ lockId, body, text: saleText({ name, amount, currency, method }) })
  }

  send(attempt: Attempt): Promise<void> {
    const { lockId: id, body, text } = attempt
    return this.#run(async () => {
      try {
        const { verdict } = await staff.call('POST /v1/locks/:id/sales', { id, body, timeoutMs: TIMEOUT_MS })
        this.unanswered = undefined
        await waitingGuests.settle(verdict, (decided) => this.#show(decided, text))
      } catch (error) {
        this.unanswered = isPassing(error) ? attempt : undefined
        if (!this.unanswered) throw error
      }
    })
  }

  takeBack(saleId: string): Promise<void> {
    return this.#run(async () => {
      await takeBack(saleId)
      this.outcome = { tone: 'info', text: m.walkups_took_back() }
    })
  }

  #show(verdict: Verdict, sale: string): void {
    sounds.play(verdict.decision)
    this.outcome =
      verdict.decision === 'admit'
        ? { tone: 'success', text: m.walkups_sold({ sale }), saleId: verdict.pass?.id }
        : { tone: 'error', text: m.walkups_refused({ reason: verdictLabel(verdict) }) }
    this.#onchanged()
  }

  async #run(work: () => Promise<void>): Promise<void> {
    if (this.isBusy) return
    this.isBusy = true
    this.outcome = undefined
    try {
      await work()
    } catch (error) {
      const isOldPrice = error instanceof ApiError && error.code === 'price_changed'
      this.outcome = { tone: 'error', text: isOldPrice ? m.walkups_price_changed() : errorText(error) }
    }
    this.isBusy = false
    if (!this.outcome?.saleId) this.#onchanged()
  }
}
