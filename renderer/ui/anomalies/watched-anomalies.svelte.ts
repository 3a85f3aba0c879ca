import type { AnomalyPage } from '../../../shared/door/anomalies.ts'
import { Resource } from '../resource.svelte.ts'
import { staff } from '../session.svelte.ts'

const PAGE = 20
const POLL_MS = 2000

/** The newest anomalies of an event or a guest, kept current. */
export class WatchedAnomalies {
  readonly page: Resource<AnomalyPage>
  #limit = PAGE

  constructor(filter: { eventId: string; passId?: string }) {
    this.page = new Resource(() =>
      staff.call('GET /v1/anomalies', { query: { ...filter, limit: this.#limit } }),
    )
  }

  /** Returns a function that stops. */
  start(): () => void {
    return this.page.poll(POLL_MS)
  }

  async showMore(): Promise<void> {
    this.#limit += PAGE
    await this.page.refresh()
  }

  async markSeen(id: string, remark: string): Promise<void> {
    await staff.call('POST /v1/anomalies/:id/seen', { id, body: { remark } })
    await this.page.refresh()
  }
}
