import type { AnswerOf } from '../../shared/api/call.ts'
import type { VenueEvent } from '../../shared/events/events.ts'
import { m } from '../ui/paraglide/messages.js'
import { Resource } from '../ui/resource.svelte.ts'
import { staff } from '../ui/session.svelte.ts'

type Sample = AnswerOf<'POST /v1/sample-passes'>

interface Progress {
  step: 1 | 2 | 3
  lockId: string
  walletUrl?: string
}

/** "Try it": a sample guest's way from an offer to the first green screen, at a door that counts for nothing. */
export class Trial {
  readonly progress = new Resource(() => this.#readProgress())
  readonly #event: VenueEvent
  #sample: Promise<Sample> | undefined

  constructor(event: VenueEvent) {
    this.#event = event
  }

  /** The sample guest's door, until they have come in. */
  get openLockId(): string | undefined {
    const progress = this.progress.value
    return progress?.step === 3 ? undefined : progress?.lockId
  }

  openGuestWindow(url: string): void {
    open(url, 'gatehouse-sample-phone', 'popup,width=400,height=720')?.focus()
  }

  async #readProgress(): Promise<Progress> {
    const { passId, lockId } = await (this.#sample ??= this.#findSample())
    const [{ walletUrl, inWallet }, { guest }] = await Promise.all([
      staff.call('GET /v1/passes/:id', { id: passId }),
      staff.call('GET /v1/passes/:id/history', { id: passId }),
    ])
    return { step: guest.arrivedAt ? 3 : inWallet ? 2 : 1, lockId, walletUrl }
  }

  /** A reload goes on with the same guest. */
  async #findSample(): Promise<Sample> {
    const { id, name, timeZone } = this.#event
    const key = `gatehouse.trial.${id}`
    const stored = sessionStorage.getItem(key)
    if (stored) return JSON.parse(stored) as Sample
    try {
      const sample = await staff.call('POST /v1/sample-passes', {
        body: {
          // The pass stays in the wallet of whoever tried it, beside their real one.
          event: { name: `${name.slice(0, 80)} (${m.kiosk_try_tier()})`, timeZone },
          guest: { name: m.kiosk_try_guest(), tier: m.kiosk_try_tier() },
        },
      })
      sessionStorage.setItem(key, JSON.stringify(sample))
      return sample
    } catch (error) {
      this.#sample = undefined
      throw error
    }
  }
}
