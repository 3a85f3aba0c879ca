import type { Store } from './store.ts'

/** An entry that is sent ahead of the rest of its journal. It never holds personal data. */
export interface UrgentEntry {
  origin: string
  seq: number
  hlc: number
  tenant: string
  type: string
  body: unknown
}

/** The types of entry that stop a pass, or take that back. The index `journal_urgent` names them in this order. */
export const URGENT_TYPES = ['pass.status', 'pass.reissued', 'credential.status', 'kiosk.removed']

const URGENT_IN_JOURNAL = `journal INDEXED BY journal_urgent
  WHERE (${URGENT_TYPES.map((type) => `type = '${type}'`).join(' OR ')})`

type Row = UrgentEntry & { body: string }

function parsed(row: Row): UrgentEntry {
  return { ...row, body: JSON.parse(row.body) }
}

/**
 * Keeps urgent entries that arrive before earlier ones. They are not projected, so the shared tables still follow
 * from journals without gaps. A decision on a pass also reads them, until the journal has caught up.
 */
export class EarlyEntries {
  readonly #store: Store
  readonly #stampOf: (entry: UrgentEntry) => string

  constructor(store: Store, stampOf: (entry: UrgentEntry) => string) {
    this.#store = store
    this.#stampOf = stampOf
  }

  /** Returns false if the entry is here already. */
  keep({ origin, seq, hlc, tenant, type, body }: UrgentEntry): boolean {
    const sql =
      "INSERT OR IGNORE INTO journal_early VALUES (@origin, @seq, @hlc, @tenant, @type, @body, coalesce(@body ->> 'id', ''))"
    return this.#store.run(sql, { origin, seq, hlc, tenant, type, body: JSON.stringify(body) }) > 0
  }

  drop({ origin, seq, type }: UrgentEntry): void {
    if (URGENT_TYPES.includes(type))
      this.#store.run('DELETE FROM journal_early WHERE origin = ? AND seq = ?', origin, seq)
  }

  /** Returns the entries whose body has this `id`. Without an `id`, it returns those whose body has none. */
  of<Body>(tenant: string, type: string, id = ''): { body: Body; stamp: string }[] {
    return this.#store
      .all<Row>('SELECT * FROM journal_early WHERE subject = ? AND tenant = ? AND type = ?', id, tenant, type)
      .map((row) => ({ body: JSON.parse(row.body) as Body, stamp: this.#stampOf(row) }))
  }

  from(origin: string): UrgentEntry[] {
    return this.#store.all<Row>('SELECT * FROM journal_early WHERE origin = ?', origin).map(parsed)
  }

  /** The newest urgent entries of a journal, early or not, newest first. */
  newest(origin: string, afterSeq: number, limit: number): UrgentEntry[] {
    const columns = 'origin, seq, hlc, tenant, type, body'
    const sql = `SELECT ${columns} FROM journal_early WHERE origin = @origin AND seq > @afterSeq
      UNION ALL SELECT ${columns} FROM ${URGENT_IN_JOURNAL} AND origin = @origin AND seq > @afterSeq
      ORDER BY seq DESC LIMIT @limit`
    return this.#store.all<Row>(sql, { origin, afterSeq, limit }).map(parsed)
  }
}
