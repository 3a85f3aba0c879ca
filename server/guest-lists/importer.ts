import { rm } from 'node:fs/promises'
import type { Principal } from '../../shared/access/access.ts'
import { IMPORT_LIMITS } from '../../shared/guest-lists/formats.ts'
import type { ImportProgress, PassChanges } from '../../shared/guest-lists/imports.ts'
import type { Audit } from '../access/audit.ts'
import { ApiError } from '../base/errors.ts'
import { FairQueue } from '../base/fair-queue.ts'
import { describeFault, type Log } from '../base/log.ts'
import { newId } from '../base/random.ts'
import type { Places } from '../lists/places.ts'
import type { PassParts } from './applier.ts'
import type { Delivery } from './delivery.ts'
import { PendingImports } from './pending-imports.ts'
import { type Job, prepare, type Prepared } from './prepare.ts'

const RETRY_MS = 5000
const MAX_WAITING_BYTES = 2 * IMPORT_LIMITS.fileBytes

interface Parts extends PassParts {
  audit: Audit
  log: Log
  listPlaces: Places
}

interface Upload extends Pick<Job, 'tenant' | 'eventId' | 'bytes' | 'tickets' | 'options'> {
  /** Who sent the file. A source's list has nobody. */
  principal?: Principal
  source?: Delivery['source']
  dryRun: boolean
}

/** Takes lists in turn: each is compared with all that came before, and only one is in memory. */
export class Importer {
  readonly #parts: Parts
  readonly #pending: PendingImports
  readonly #stopping = new AbortController()
  readonly #uploads = new Map<Upload, number>()
  readonly #queue = new FairQueue()
  #retry?: NodeJS.Timeout

  constructor(parts: Parts) {
    this.#parts = parts
    this.#pending = new PendingImports(parts)
  }

  start(): void {
    try {
      if (this.#pending.recover() > 0)
        this.#parts.log('An unfinished import has lost its staged file. Import that list again.')
    } catch (error) {
      this.#retryLater(error)
    }
  }

  /** Takes all of a source's list, or nothing. If nothing has changed, nothing is written. */
  async deliver({ tenant, eventId, source, ...list }: Delivery): Promise<PassChanges> {
    const content =
      'bytes' in list
        ? { bytes: list.bytes, options: { ...list.options, limit: 0 } }
        : { bytes: new Uint8Array(), tickets: list.guests, options: { limit: 0 } }
    return (await this.run({ tenant, eventId, source, ...content, dryRun: false })).counts
  }

  /** Resolves once every guest is in. */
  async run(upload: Upload): Promise<Prepared> {
    const waiting = [...this.#uploads.values()].reduce((sum, size) => sum + size, upload.bytes.length)
    if (waiting > MAX_WAITING_BYTES)
      throw new ApiError(503, 'import_busy', 'Other lists are being read. Try again shortly.')
    this.#uploads.set(upload, upload.bytes.length)
    try {
      return await this.#queue.run(() => this.#import(upload))
    } finally {
      this.#uploads.delete(upload)
    }
  }

  progress(eventId: string): ImportProgress {
    const pending = this.#pending.list().find((other) => other.eventId === eventId)
    if (pending) return { phase: 'saving', done: pending.done, total: pending.total }
    const isReading = [...this.#uploads.keys()].some((upload) => upload.eventId === eventId && !upload.dryRun)
    return { phase: isReading ? 'reading' : 'idle', done: 0, total: 0 }
  }

  async stop(): Promise<void> {
    clearTimeout(this.#retry)
    this.#stopping.abort(new ApiError(503, 'stopping', 'The computer is stopping. Nothing was changed.'))
    await this.#queue.drained()
  }

  async #import({ principal, tenant, eventId, bytes, tickets, options, dryRun }: Upload): Promise<Prepared> {
    const { store, clock, audit, listPlaces } = this.#parts
    const list = options.list === undefined ? undefined : { tenant, eventId, name: options.list }
    const job = (): Job => ({
      bytes,
      tickets,
      options,
      database: store.file,
      tenant,
      eventId,
      room: list && listPlaces.roomOf(list),
    })
    if (dryRun) return prepare(job(), this.#stopping.signal)
    if (!(await this.#finishPending())) {
      throw new ApiError(
        503,
        'storage_error',
        'An earlier import cannot be written to the disk. Nothing was changed.',
      )
    }

    const id = newId()
    const stageAt = this.#pending.fileOf(id)
    let prepared: Prepared
    let release: (() => void) | undefined
    try {
      prepared = await prepare({ ...job(), stageAt }, this.#stopping.signal)
      const { total, counts, growth } = prepared
      release = list && listPlaces.hold(list, growth)
      store.transaction(() => {
        this.#pending.commit({ id, tenant, eventId, at: clock(), total })
        const detail = `${counts.new} new, ${counts.updated} updated, ${counts.cancelled} cancelled`
        if (principal) audit.record(principal, { action: 'guests.imported', subject: eventId, detail })
      })
    } catch (error) {
      release?.()
      await rm(stageAt, { force: true })
      throw error
    }
    if (await this.#finishPending().finally(release)) return prepared
    throw new ApiError(
      503,
      'import_interrupted',
      'The list is stored but not all in yet. The computer completes it as soon as it can write to its disk.',
    )
  }

  async #finishPending(): Promise<boolean> {
    try {
      for (const pending of this.#pending.list()) await this.#pending.finish(pending, this.#stopping.signal)
      return true
    } catch (error) {
      this.#retryLater(error)
      return false
    }
  }

  #retryLater(error: unknown): void {
    if (this.#stopping.signal.aborted) return
    this.#parts.log(`An import is held up: ${describeFault(error)}`)
    clearTimeout(this.#retry)
    this.#retry = setTimeout(() => void this.#queue.run(() => this.#finishPending()), RETRY_MS).unref()
  }
}
