import Database from 'better-sqlite3'
import type { Door } from '../../shared/door/doors.ts'
import { areaKey } from '../../shared/door/rules.ts'
import type { VenueEvent } from '../../shared/events/events.ts'
import type { ClockSpans } from '../fleet/clock-spans.ts'
import { Store } from '../store/store.ts'

/** What a report is about. The main thread looks this up, and the thread that reads does the rest. */
export interface Subject {
  file: string
  tenant: string
  event: VenueEvent
  doors: Door[]
  now: number
  clockSpans: ClockSpans
  kioskNames: Record<string, string>
  /** By `listId`, for the event and those that it also admits. */
  cutOffs: Map<string, number | undefined>
}

/**
 * These go in a WITH RECURSIVE clause. `logged` is the event's verdicts, also those of doors since removed. It hops from door
 * to door along the primary key, so other events' verdicts are not read and the door needs no further index.
 * `counted` leaves out looks and what was undone.
 */
export const EVENT_VERDICTS = `
  every_door(door) AS (
    SELECT min(lock_id) FROM verdicts
    UNION ALL
    SELECT (SELECT min(lock_id) FROM verdicts WHERE lock_id > door) FROM every_door WHERE door IS NOT NULL
  ),
  logged AS NOT MATERIALIZED (
    SELECT * FROM verdicts WHERE lock_id IN (
      SELECT door FROM every_door
      WHERE (SELECT event_id = @eventId AND tenant = @tenant FROM verdicts WHERE lock_id = door LIMIT 1)
    )
  ),
  counted AS NOT MATERIALIZED (SELECT * FROM logged WHERE NOT look AND id NOT IN (SELECT id FROM undone_verdicts))`

/** Who scanned. A verdict without `scannedBy` may still name the staff member or the scanner. */
export const SCANNER_NAME = `coalesce(details ->> '$.scannedBy.name', details ->> 'by', details ->> 'reader')`
export const SCANNER_KIND = `details ->> '$.scannedBy.kind'`

/** The database as it was at one moment, on a connection that cannot write and so never makes the door wait. */
export class Snapshot {
  readonly subject: Subject
  readonly store: Store
  readonly #db: Database.Database

  constructor(subject: Subject) {
    this.subject = subject
    this.#db = new Database(subject.file, { readonly: true })
    this.store = new Store(this.#db, () => undefined)
    // A large sort would otherwise put guests' names in a temporary file.
    this.#db.pragma('temp_store = MEMORY')
    // SQLite's own NOCASE knows only ASCII.
    this.#db.function('area_key', { deterministic: true }, areaKey)
    this.#db.exec('BEGIN; SELECT 1 FROM journal LIMIT 1')
  }

  /** The query is given `@tenant`, `@eventId`, and `@alsoAdmits` as JSON. */
  rows<Row>(sql: string): IterableIterator<Row> {
    const { tenant, event } = this.subject
    const alsoAdmits = JSON.stringify(event.alsoAdmits ?? [])
    return this.#db.prepare<object, Row>(sql).iterate({ tenant, eventId: event.id, alsoAdmits })
  }

  /** Runs a query that gives a single number. */
  count(sql: string): number {
    const [row] = this.rows<Record<string, number>>(sql)
    return Object.values(row ?? {})[0] ?? 0
  }

  close(): void {
    this.#db.close()
  }
}
