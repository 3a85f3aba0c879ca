import type { Passage, PassAtEvent } from '../../../shared/door/passages.ts'
import { stampFrom } from '../../store/stamps.ts'
import type { Store } from '../../store/store.ts'
import type { Counted } from './period-counts.ts'

/** `return` follows an exit. `overnight` follows no exit, but is on a later day than the entry before it. */
export type Kind = 'return' | 'overnight' | null

export interface Entry extends Pick<Passage, 'id' | 'at' | 'lockId' | 'day' | 'stamp'> {
  kind: Kind
}

/** Sorts after every stamp. */
export const END = '~'

// With a bare parameter, SQLite compiles a query again at every call, which costs twenty times the query.
const OF_PASS = 'pass_id = +@passId AND event_id = +@eventId'
const ENTRIES = `SELECT id, at, lock_id AS lockId, day, stamp, kind FROM passages
  WHERE ${OF_PASS} AND area = +@area AND direction = 'in'`
const BETWEEN = 'stamp > +@after AND stamp < +@before'

/** Leaving the event leaves its inner areas too. */
const EXITS = `SELECT 1 FROM passages
  WHERE ${OF_PASS} AND area IN (@area, '') AND direction = 'out' AND ${BETWEEN} AND ifnull(spares, '') < @after`
const CHECK_OUTS = `SELECT 1 FROM check_outs WHERE event_id = +@eventId AND ${BETWEEN}`

/** The entries and exits that count, in the journal's order. Finding the next or previous one takes one seek. */
export class PassageTable {
  readonly #store: Store

  constructor(store: Store) {
    this.#store = store
  }

  insert(counted: Counted, passage: Passage, kind: Kind): void {
    const { id, at, lockId, direction, day, stamp, spares = null } = passage
    this.#store.run(
      'INSERT INTO passages VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)',
      ...[counted.passId, counted.eventId, counted.area, direction, stamp, id, at, lockId, day, kind, spares],
    )
  }

  /** Returns the deleted passage, if there was one. */
  delete({ eventId, passId }: PassAtEvent, id: string): (Passage & Entry) | undefined {
    return this.#store.get(
      `DELETE FROM passages WHERE ${OF_PASS} AND id = @id
       RETURNING id, at, lock_id AS lockId, direction, area, day, stamp, kind`,
      { eventId, passId, id },
    )
  }

  setKind(counted: Counted, { stamp }: Entry, kind: Kind): void {
    this.#store.run(
      `UPDATE passages SET kind = @kind WHERE ${OF_PASS} AND area = +@area AND direction = 'in' AND stamp = +@stamp`,
      { ...counted, stamp, kind },
    )
  }

  entryBefore(counted: Counted, stamp: string): Entry | undefined {
    return this.#store.get(`${ENTRIES} AND stamp < +@stamp ORDER BY stamp DESC LIMIT 1`, {
      ...counted,
      stamp,
    })
  }

  /** The entry by which the pass was inside at that stamp, if it was. */
  openEntryAt(counted: Counted, stamp: string): Entry | undefined {
    const entry = this.entryBefore(counted, stamp)
    return entry && !this.hasLeftBetween(counted, entry.stamp, stamp) ? entry : undefined
  }

  entryAfter(counted: Counted, stamp: string): Entry | undefined {
    return this.#store.get(`${ENTRIES} AND stamp > +@stamp ORDER BY stamp LIMIT 1`, { ...counted, stamp })
  }

  /** Finds the first entry with that date, from a hybrid time on. */
  firstEntryOf(counted: Counted, hlc: number, day: string): Entry | undefined {
    const sql = `${ENTRIES} AND stamp >= +@stamp AND day = @day ORDER BY stamp LIMIT 1`
    return this.#store.get(sql, { ...counted, stamp: stampFrom(hlc), day })
  }

  hasExitAfter(counted: Counted, after: string): boolean {
    return !!this.#store.get(`${EXITS} LIMIT 1`, { ...counted, after, before: END })
  }

  /** By an exit, or because everyone was checked out. */
  hasLeftBetween(counted: Counted, after: string, before: string): boolean {
    return !!this.#store.get(`${EXITS} UNION ALL ${CHECK_OUTS} LIMIT 1`, { ...counted, after, before })
  }

  /** The stamp of the last time that everyone was checked out, or an empty one. */
  lastCheckOut(eventId: string): string {
    const sql = 'SELECT stamp FROM check_outs WHERE event_id = +? ORDER BY stamp DESC LIMIT 1'
    return this.#store.get<{ stamp: string }>(sql, eventId)?.stamp ?? ''
  }
}
