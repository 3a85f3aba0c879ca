import type { Store } from '../store/store.ts'

interface Passes {
  tenant: string
  eventId: string
  issuedUntil?: number
}

interface Row {
  id: string
  at: number
  position: number
}

/** An event's passes, oldest first, for a job that lets the door decide between two slices. `columns` are SQL. */
export function* passSlices<Columns>(
  store: Store,
  { tenant, eventId, issuedUntil = Number.MAX_SAFE_INTEGER }: Passes,
  size: number,
  columns: string[] = [],
): Generator<(Row & Columns)[]> {
  const selected = ['id', 'issued_at AS at', 'rowid AS position', ...columns].join(', ')
  const select = (clause: string, ...values: number[]): (Row & Columns)[] =>
    store.all(
      `SELECT ${selected} FROM passes INDEXED BY passes_by_event
       WHERE event_id = ? AND tenant = ? AND ${clause} ORDER BY issued_at, rowid LIMIT ${size}`,
      eventId,
      tenant,
      ...values,
    )
  for (let after = { at: -1, position: 0 }; ;) {
    // In two steps, since an import gives many passes one time, and SQLite does not seek on (time, rowid) at once.
    let rows = select('issued_at = ? AND rowid > ?', after.at, after.position)
    if (rows.length === 0) rows = select('issued_at > ? AND issued_at <= ?', after.at, issuedUntil)
    const last = rows.at(-1)
    if (!last) return
    after = last
    yield rows
  }
}
