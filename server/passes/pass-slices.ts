import type { Store } from '../store/store.ts'

interface Passes {
  tenant: string
  eventId: string
  issuedUntil?: number
}

interface Row {
  id: string
  email: string | null
  at: number
  position: number
}

/** An event's passes, oldest first, for a job that lets the door decide between two slices. */
export function* passSlices(
  store: Store,
  { tenant, eventId, issuedUntil = Number.MAX_SAFE_INTEGER }: Passes,
  size: number,
): Generator<Row[]> {
  const select = (clause: string, ...values: number[]): Row[] =>
    store.all(
      `SELECT id, email, issued_at AS at, rowid AS position FROM passes INDEXED BY passes_by_event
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
