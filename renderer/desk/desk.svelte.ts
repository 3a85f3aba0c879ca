import type { Items } from '../../shared/fields.ts'
import type { Guest, Pass, PassStatus, PassWithCarriers } from '../../shared/passes.ts'
import { Resource } from '../ui/resource.svelte.ts'
import { staff } from '../ui/session.svelte.ts'

const RECENT_PASSES = 50

/** One event's passes, and the one that is open. */
export class Desk {
  openId = $state<string>()
  readonly recent: Resource<Items<Pass>>
  readonly open = new Resource(async () =>
    this.openId ? staff.get<PassWithCarriers>(`/v1/passes/${this.openId}`) : undefined,
  )
  readonly #passesPath: string

  constructor(eventId: string) {
    this.#passesPath = `/v1/events/${eventId}/passes`
    this.recent = new Resource(() => staff.get(`${this.#passesPath}?limit=${RECENT_PASSES}`))
  }

  /** Follows what phones and other desks do. Returns a function that stops. */
  start(): () => void {
    const stops = [this.recent.poll(10_000), this.open.poll(2000)]
    return () => stops.forEach((stop) => stop())
  }

  async issue(guest: Guest): Promise<void> {
    const pass = await staff.post<PassWithCarriers>(this.#passesPath, guest)
    this.openId = pass.id
    this.open.set(pass)
    void this.recent.refresh()
  }

  async show(id: string): Promise<void> {
    this.openId = id
    // The last guest's code must not stay up while this one's loads.
    this.open.set(undefined)
    await this.open.refresh()
  }

  async setStatus(id: string, status: PassStatus): Promise<void> {
    await staff.post(`/v1/passes/${id}/status`, { status })
    await Promise.all([this.open.refresh(), this.recent.refresh()])
  }

  async reissue(id: string): Promise<void> {
    await staff.post(`/v1/passes/${id}/reissue`)
    await this.open.refresh()
  }

  async renewOffer(id: string): Promise<void> {
    await staff.post(`/v1/passes/${id}/offers`)
    await this.open.refresh()
  }
}
