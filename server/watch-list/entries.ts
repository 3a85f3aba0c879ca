import { type Clock, toIso } from '../../shared/base/clock.ts'
import {
  type NewWatchEntry,
  WATCH_LIMITS,
  type WatchChange,
  type WatchEntry,
} from '../../shared/watch-list/watch-list.ts'
import { ApiError, notFound } from '../base/errors.ts'
import { newId } from '../base/random.ts'
import { nameKeys } from '../passes/name-keys.ts'
import type { Journal, Recorder } from '../store/journal.ts'
import type { Storage } from '../store/storage.ts'
import type { Store } from '../store/store.ts'

const DETAILS = ['name', 'email', 'note', 'until'] as const

interface Row extends Record<(typeof DETAILS)[number], string | null> {
  id: string
  added_at: number
  added_by: string
}

export interface Person {
  name: string
  email?: string
}

/** A change can arrive before the entry that it changes. */
const WHOLE_ENTRIES = 'SELECT * FROM watch_entries WHERE added_at NOT NULL AND tenant = ?'

export const addressKey = (email?: string): string | undefined => email?.trim().toLowerCase() || undefined

/** No name's key has an @, so the two kinds cannot meet. */
export function keysOf({ name, email }: Person): string[] {
  const address = addressKey(email)
  return [...nameKeys(name), ...(address ? [`@${address}`] : [])]
}

/** The watch list's entries. All that is said of a person lies beside the journal, under the entry's id. */
export class WatchEntries {
  readonly #store: Store
  readonly #journal: Journal
  readonly #clock: Clock
  readonly #record: Recorder<{ id: string; added?: { at: number; by: string } }, WatchChange>
  #inUse?: { tenants: Map<string, boolean>; rollbacks: number }

  constructor({ store, journal, clock }: Storage) {
    this.#store = store
    this.#journal = journal
    this.#clock = clock
    this.#record = journal.define('watch.saved', ({ tenant, body: { id, added }, personal }, stamp) => {
      if (!personal) return
      store.run('INSERT OR IGNORE INTO watch_entries (id, tenant) VALUES (?, ?)', id, tenant)
      if (added)
        store.run('UPDATE watch_entries SET added_at = ?, added_by = ? WHERE id = ?', added.at, added.by, id)
      for (const detail of DETAILS) {
        const value = personal.data[detail]
        if (value === undefined) continue
        store.run(
          `UPDATE watch_entries SET ${detail} = @value, ${detail}_stamp = @stamp
           WHERE id = @id AND ${detail}_stamp < @stamp`,
          { id, value: value || null, stamp },
        )
      }
      this.#index(id, tenant)
    })
    journal.erasing.listen((subject) => {
      if (store.run('DELETE FROM watch_entries WHERE id = ?', subject) > 0) this.#index(subject)
    })
  }

  add(tenant: string, details: NewWatchEntry, by: string): WatchEntry {
    const sql = 'SELECT 1 FROM watch_entries WHERE tenant = ? LIMIT 1 OFFSET ?'
    if (this.#store.get(sql, tenant, WATCH_LIMITS.entries - 1)) {
      const message = `The watch list can have at most ${WATCH_LIMITS.entries} entries. Remove some first.`
      throw new ApiError(400, 'invalid_request', message)
    }
    const id = newId()
    this.#record(tenant, { id, added: { at: this.#clock(), by } }, { subject: id, data: details })
    return this.get(tenant, id)
  }

  change(tenant: string, id: string, change: WatchChange): WatchEntry {
    this.get(tenant, id)
    this.#record(tenant, { id }, { subject: id, data: change })
    return this.get(tenant, id)
  }

  remove(tenant: string, id: string): void {
    this.#journal.erase(tenant, [this.get(tenant, id).id])
  }

  removeAll(tenant: string): void {
    const ids = this.list(tenant).map(({ id }) => id)
    if (ids.length > 0) this.#journal.erase(tenant, ids)
  }

  get(tenant: string, id: string): WatchEntry {
    const [entry] = this.#read(`${WHOLE_ENTRIES} AND id = ?`, tenant, id)
    if (!entry) throw notFound('entry on the watch list')
    return entry
  }

  list(tenant: string): WatchEntry[] {
    return this.#read(`${WHOLE_ENTRIES} ORDER BY added_at DESC, name_stamp DESC`, tenant)
  }

  /** Remembered, so that a venue without a list pays no query for a scan. */
  hasAny(tenant: string): boolean {
    const { rollbacks } = this.#store
    if (this.#inUse?.rollbacks !== rollbacks) this.#inUse = { tenants: new Map(), rollbacks }
    const { tenants } = this.#inUse
    if (!tenants.has(tenant))
      tenants.set(tenant, !!this.#store.get('SELECT 1 FROM watch_keys WHERE tenant = ? LIMIT 1', tenant))
    return tenants.get(tenant) === true
  }

  /** The entries that have the person's name or address, and have not ended. */
  about(tenant: string, person: Person): WatchEntry[] {
    const sql = `SELECT * FROM watch_entries WHERE id IN
      (SELECT entry_id FROM json_each(?) AS wanted CROSS JOIN watch_keys
       ON watch_keys.tenant = ? AND watch_keys.key = wanted.value)`
    return this.#read(sql, JSON.stringify(keysOf(person)), tenant).filter(({ ended }) => !ended)
  }

  /** Without a tenant, the entry is gone. */
  #index(id: string, tenant?: string): void {
    this.#inUse = undefined
    this.#store.run('DELETE FROM watch_keys WHERE entry_id = ?', id)
    if (!tenant) return
    for (const key of this.#read(`${WHOLE_ENTRIES} AND id = ?`, tenant, id).flatMap(keysOf))
      this.#store.run('INSERT INTO watch_keys VALUES (?, ?, ?)', tenant, key, id)
  }

  #read(sql: string, ...parameters: string[]): WatchEntry[] {
    return this.#store.all<Row>(sql, ...parameters).map((row) => ({
      id: row.id,
      name: row.name ?? '',
      email: row.email ?? undefined,
      note: row.note ?? undefined,
      until: row.until ?? undefined,
      ended: row.until !== null && Date.parse(row.until) <= this.#clock(),
      added: { at: toIso(row.added_at), by: row.added_by },
    }))
  }
}
