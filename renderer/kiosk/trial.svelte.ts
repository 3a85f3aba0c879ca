import type { PassWithCarriers } from '../../shared/passes.ts'
import { m } from '../ui/paraglide/messages.js'
import { Resource } from '../ui/resource.svelte.ts'
import { staff } from '../ui/session.svelte.ts'
import type { Outcome } from '../ui/verdicts/board.svelte.ts'

/** "Try it": a sample guest's way from an offer to the first green screen. */
export class Trial {
  admitted = $state(false)
  readonly pass: Resource<PassWithCarriers>
  #passId: Promise<string> | undefined

  constructor(eventId: string) {
    this.pass = new Resource(async () => {
      this.#passId ??= this.#samplePassId(eventId)
      return staff.get<PassWithCarriers>(`/v1/passes/${await this.#passId}`)
    })
  }

  notice(outcome: Outcome): void {
    if (outcome.decision === 'admit') this.admitted = true
  }

  openGuestWindow(url: string): void {
    open(url, 'gatehouse-sample-phone', 'popup,width=400,height=720')?.focus()
  }

  /** A reload goes on with the same guest. */
  async #samplePassId(eventId: string): Promise<string> {
    const key = `gatehouse.sample.${eventId}`
    const guest = { name: m.kiosk_try_guest(), tier: m.kiosk_try_tier() }
    try {
      const id =
        sessionStorage.getItem(key) ??
        (await staff.post<PassWithCarriers>(`/v1/events/${eventId}/passes`, guest)).id
      sessionStorage.setItem(key, id)
      return id
    } catch (error) {
      this.#passId = undefined
      throw error
    }
  }
}
