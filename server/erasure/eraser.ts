import { setTimeout as sleep } from 'node:timers/promises'
import { describeFault, type Log } from '../base/log.ts'
import type { Signal } from '../base/signal.ts'
import type { ErasedTraces } from '../guest-lists/erased-guests.ts'
import { passSlices } from '../passes/pass-slices.ts'
import type { Storage } from '../store/storage.ts'
import type { Scrubber } from './scrubber.ts'

/** A slice is small, because each guest's rows lie on pages of their own, and a scan may have to wait for one slice. */
const SLICE = 25
const PAUSE_MS = 1

/** Lists up to `limit` people of an event who are not erased yet. They need not have a pass. */
export type EventSubjects = (tenant: string, eventId: string, limit: number) => string[]

interface Parts extends Storage {
  erasedWithEvent: Set<EventSubjects>
  eventErasing: Signal<{ tenant: string; eventId: string }>
  log: Log
  scrubber: Scrubber
  traces: ErasedTraces
}

interface Job {
  tenant: string
  eventId: string
  issuedUntil: number
}

/** Erases whole events. The job is on disk before it begins, so one that is cut short goes on at the next start. */
export class Eraser {
  readonly #parts: Parts
  #working?: Promise<void>
  #stopped = false

  constructor(parts: Parts) {
    this.#parts = parts
  }

  /** Guests who are added later are not erased. */
  begin(tenant: string, eventId: string): void {
    const { store } = this.#parts
    store.run(
      `REPLACE INTO erasure_jobs
       VALUES (@tenant, @eventId, ifnull((SELECT max(issued_at) FROM passes WHERE event_id = @eventId), 0))`,
      { tenant, eventId },
    )
    this.#parts.eventErasing.emit({ tenant, eventId })
    store.afterCommit(() => this.resume())
  }

  isRunning(tenant: string, eventId: string): boolean {
    const sql = 'SELECT 1 FROM erasure_jobs WHERE tenant = ? AND event_id = ?'
    return this.#parts.store.get(sql, tenant, eventId) !== undefined
  }

  resume(): void {
    this.#working ??= this.#work()
      .catch((error: unknown) => this.#parts.log(`Erasing stopped, and will go on: ${describeFault(error)}`))
      .finally(() => (this.#working = undefined))
  }

  async stop(): Promise<void> {
    this.#stopped = true
    await this.#working
  }

  async #work(): Promise<void> {
    const { store, scrubber } = this.#parts
    while (!this.#stopped) {
      const job = store.get<Job>(
        'SELECT tenant, event_id AS eventId, issued_until AS issuedUntil FROM erasure_jobs',
      )
      if (!job || !(await this.#erase(job))) return
      const { tenant, eventId, issuedUntil } = job
      const sql = 'DELETE FROM erasure_jobs WHERE tenant = ? AND event_id = ? AND issued_until = ?'
      store.run(sql, tenant, eventId, issuedUntil)
      void scrubber.scrub()
    }
  }

  /** Resolves to false if the server stopped first. */
  async #erase(job: Job): Promise<boolean> {
    const { journal, traces } = this.#parts
    for (const ids of this.#everyone(job)) {
      await sleep(PAUSE_MS)
      if (this.#stopped) return false
      const left = ids.filter((id) => !journal.isErased(id))
      if (left.length > 0) traces.erase(job.tenant, job.eventId, left)
    }
    return true
  }

  *#everyone(job: Job): Generator<string[]> {
    for (const slice of passSlices(this.#parts.store, job, SLICE)) yield slice.map(({ id }) => id)
    for (const source of this.#parts.erasedWithEvent) {
      const next = (): string[] => source(job.tenant, job.eventId, SLICE)
      for (let ids = next(); ids.length > 0; ids = next()) yield ids
    }
  }
}
