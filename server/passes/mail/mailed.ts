import type { Storage } from '../../store/storage.ts'

export interface Addressee {
  id: string
  email: string | null
}

/** Which passes have gone out. A reissue makes a pass unsent again. */
export class MailedPasses {
  readonly #storage: Storage

  constructor(storage: Storage) {
    this.#storage = storage
  }

  record(passId: string, generation: number): void {
    const { store, clock } = this.#storage
    store.run('REPLACE INTO mailed_passes VALUES (?, ?, ?)', passId, generation, clock())
  }

  sentAt(passId: string, generation: number): number | undefined {
    return this.#storage.store.get<{ sent_at: number }>(
      'SELECT sent_at FROM mailed_passes WHERE pass_id = ? AND generation = ?',
      passId,
      generation,
    )?.sent_at
  }

  /** All of an event's passes, a slice at a time. */
  *slices(tenant: string, eventId: string, size: number): Generator<Addressee[]> {
    let after = { at: -1, position: 0 }
    for (;;) {
      const rows = this.#storage.store.all<Addressee & typeof after>(
        `SELECT id, email, issued_at AS at, rowid AS position FROM passes
         WHERE event_id = ? AND tenant = ? AND (issued_at, rowid) > (?, ?) ORDER BY issued_at, rowid LIMIT ?`,
        eventId,
        tenant,
        after.at,
        after.position,
        size,
      )
      const last = rows.at(-1)
      if (!last) return
      after = last
      yield rows
    }
  }
}
