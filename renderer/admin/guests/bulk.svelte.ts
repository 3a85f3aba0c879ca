import { MAX_CHANGED_AT_ONCE } from '../../../shared/search/limits.ts'
import type { BulkChange, BulkOutcome } from '../../../shared/search/table.ts'
import { staff } from '../../ui/session.svelte.ts'

const TIMEOUT_MS = 60_000

/** One change to many guests, sent in slices. After a failure, `run` goes on where it stopped. */
export class BulkRun {
  outcome = $state<BulkOutcome>({ changed: 0, unchanged: 0, refused: [] })
  done = $state(0)
  readonly passIds: string[]
  readonly #eventId: string
  readonly #change: BulkChange
  #isStopped = false

  constructor(eventId: string, passIds: string[], change: BulkChange) {
    this.#eventId = eventId
    this.passIds = passIds
    this.#change = change
  }

  get left(): number {
    return this.passIds.length - this.done
  }

  async run(): Promise<void> {
    while (this.left > 0 && !this.#isStopped) {
      const passIds = this.passIds.slice(this.done, this.done + MAX_CHANGED_AT_ONCE)
      const body = { passIds, change: this.#change }
      this.#add(
        await staff.call('POST /v1/events/:id/guest-changes', {
          id: this.#eventId,
          body,
          timeoutMs: TIMEOUT_MS,
        }),
      )
      this.done += passIds.length
    }
  }

  stop(): void {
    this.#isStopped = true
  }

  #add({ changed, unchanged, refused }: BulkOutcome): void {
    this.outcome.changed += changed
    this.outcome.unchanged += unchanged
    for (const refusal of refused) {
      const same = this.outcome.refused.find(({ error }) => error === refusal.error)
      if (same) same.passIds.push(...refusal.passIds)
      else this.outcome.refused.push(refusal)
    }
  }
}
