import { rm } from 'node:fs/promises'
import type { Principal } from '../../shared/access/access.ts'
import { toIso } from '../../shared/base/clock.ts'
import type { LastImport, Undone } from '../../shared/guest-lists/changes.ts'
import { IMPORT_LIMITS } from '../../shared/guest-lists/formats.ts'
import type { ImportProgress, PassChanges } from '../../shared/guest-lists/imports.ts'
import type { Audit } from '../access/audit.ts'
import { ApiError } from '../base/errors.ts'
import { FairQueue } from '../base/fair-queue.ts'
import { describeFault, type Log } from '../base/log.ts'
import { newId } from '../base/random.ts'
import type { EventParts } from '../events/index.ts'
import type { Places } from '../lists/places.ts'
import type { Records } from '../store/records.ts'
import type { PassParts } from './applier.ts'
import type { Delivery } from './delivery.ts'
import { type DoneImport, type ImportHistory, openImportHistory, stampAt } from './import-history.ts'
import { PendingImports } from './pending-imports.ts'
import { type Job, prepare, type Prepared } from './prepare.ts'

const RETRY_MS = 5000
const MAX_WAITING_BYTES = 2 * IMPORT_LIMITS.fileBytes

interface Parts extends PassParts, EventParts {
  audit: Audit
  log: Log
  listPlaces: Places
}

interface Upload extends Pick<
  Job,
  'tenant' | 'eventId' | 'bytes' | 'tickets' | 'isWhole' | 'source' | 'options'
> {
  /** Who sent the file. A source's list has nobody. */
  principal?: Principal
  /** The id of the import to take back. */
  undoes?: string
  dryRun: boolean
}

/** Takes lists in turn: each is compared with all that came before, and only one is in memory. */
export class Importer {
  readonly #parts: Parts
  readonly #pending: PendingImports
  readonly #history: Records<ImportHistory>
  readonly #stopping = new AbortController()
  readonly #uploads = new Map<Upload, number>()
  readonly #queue = new FairQueue()
  #retry?: NodeJS.Timeout

  constructor(parts: Parts) {
    this.#parts = parts
    this.#pending = new PendingImports(parts)
    this.#history = openImportHistory(parts)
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
    if ('guests' in list && list.guests.length === 0 && !list.whole)
      return { new: 0, updated: 0, unchanged: 0, cancelled: 0 }
    const content =
      'bytes' in list
        ? { bytes: list.bytes, options: { ...list.options, limit: 0 } }
        : { bytes: new Uint8Array(), tickets: list.guests, isWhole: list.whole, options: { limit: 0 } }
    return (await this.run({ tenant, eventId, source, ...content, dryRun: false })).counts
  }

  last(tenant: string, eventId: string): LastImport | undefined {
    const last = this.#history.find(tenant, eventId)?.last
    if (!last) return undefined
    const { id, at, counts, undone } = last
    return {
      id,
      at,
      counts: { new: counts.new, updated: counts.updated, cancelled: counts.cancelled },
      undone,
    }
  }

  /** Takes the event's last file back. A repeat changes nothing, and gets the same answer. */
  async undo(principal: Principal, eventId: string, id: string): Promise<Undone> {
    const { tenant } = principal
    this.#undoable(tenant, eventId, id)
    const upload = { principal, tenant, eventId, bytes: new Uint8Array(), options: {}, dryRun: false }
    return (await this.run({ ...upload, undoes: id })).undone ?? { undone: 0, entered: 0 }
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

  async #import(upload: Upload): Promise<Prepared> {
    const { store, clock, listPlaces } = this.#parts
    const { principal, dryRun, undoes, ...given } = upload
    const { tenant, eventId, options } = upload
    const list = options.list === undefined ? undefined : { tenant, eventId, name: options.list }
    const job = (): Job => ({
      ...given,
      id: newId(),
      at: Math.floor(clock()),
      database: store.file,
      mappings: this.#history.find(tenant, eventId)?.mappings ?? [],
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

    const work = { ...job(), undo: undoes ? this.#undoable(tenant, eventId, undoes) : undefined }
    const stageAt = this.#pending.fileOf(work.id)
    let prepared: Prepared
    let release: (() => void) | undefined
    try {
      prepared = await prepare({ ...work, stageAt }, this.#stopping.signal)
      release = list && listPlaces.hold(list, prepared.growth)
      if (!work.undo?.undone) store.transaction(() => this.#commit(work, prepared, principal))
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

  #undoable(tenant: string, eventId: string, id: string): DoneImport {
    const last = this.#history.find(tenant, eventId)?.last
    if (last?.id !== id)
      throw new ApiError(409, 'nothing_to_undo', "Only the event's last import can be undone.")
    return last
  }

  /** A list that changes nothing leaves no entry, not even in the audit log. */
  #commit(job: Job, { total, counts, mappings, undone }: Prepared, principal?: Principal): void {
    const { journal, audit, events } = this.#parts
    const { id, tenant, eventId, at, undo } = job
    const remember = (change: Partial<ImportHistory>): unknown =>
      this.#history.save(tenant, {
        id: eventId,
        mappings: [],
        ...this.#history.find(tenant, eventId),
        ...change,
      })
    events.get(tenant, eventId)
    if (total > 0) this.#pending.commit({ id, tenant, eventId, at, total })
    if (!principal) return
    if (undo) {
      remember({ last: { ...undo, undone } })
      return audit.record(principal, { action: 'guests.import-undone', subject: eventId })
    }
    const last = { id, at: toIso(at), counts, origin: journal.origin, stamp: stampAt(journal.hlc + 1) }
    const changes = counts.new + counts.updated + counts.cancelled > 0
    if (changes || mappings) remember({ ...(changes && { last }), ...(mappings && { mappings }) })
    const detail = `${counts.new} new, ${counts.updated} updated, ${counts.cancelled} cancelled`
    if (total > 0) audit.record(principal, { action: 'guests.imported', subject: eventId, detail })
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
