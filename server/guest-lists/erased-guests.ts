import type Database from 'better-sqlite3'
import { ticketKey } from '../../shared/codes/link-key.ts'
import type { Guest } from '../../shared/passes/passes.ts'
import { sha256 } from '../base/digest.ts'
import type { GuestList } from '../passes/guest-list.ts'
import type { Recorder } from '../store/journal.ts'
import type { Storage } from '../store/storage.ts'
import type { PlannedRow } from './companions.ts'
import { listedAs } from './listings.ts'
import { personKey } from './matching.ts'

const DIGEST_LENGTH = 12

type Kind = 'key' | 'barcode' | 'person' | 'holder'
type Trace = [passId: string, digest: string]

/** The event's id is part of it, so that one guest's traces at two events cannot be linked. */
const digestOf = (eventId: string, kind: Kind, text: string): string =>
  sha256(JSON.stringify([eventId, kind, text])).slice(0, DIGEST_LENGTH)

/** Keeps digests of guests who are about to be erased, so that no import gives them a fresh pass. */
export class ErasedTraces {
  readonly #parts: Storage & { guestList: GuestList }
  readonly #record: Recorder<{ eventId: string; traces: Trace[] }>

  constructor(parts: Storage & { guestList: GuestList }) {
    this.#parts = parts
    this.#record = parts.journal.define('pass.traced', ({ body: { eventId, traces } }) => {
      for (const [id, digest] of traces)
        parts.store.run('INSERT OR IGNORE INTO erased_traces VALUES (?, ?, ?)', eventId, digest, id)
    })
  }

  /** Erases subjects of one event, who need not have a pass. */
  erase(tenant: string, eventId: string, ids: string[]): void {
    const { store, journal } = this.#parts
    store.transaction(() => {
      const traces = ids.flatMap((id) => this.#digestsOf(tenant, id).map((digest): Trace => [id, digest]))
      if (traces.length > 0) this.#record(tenant, { eventId, traces })
      journal.erase(tenant, ids)
    })
  }

  #digestsOf(tenant: string, id: string): string[] {
    const { store, guestList } = this.#parts
    const pass = guestList.find(tenant, id)
    if (!pass) return []
    const sql = `SELECT listed_as AS text FROM passes WHERE id = @id AND listed_as NOT LIKE '% '
      UNION SELECT source || ' ' || ticket_key FROM pass_listings WHERE id = @id AND ticket_key NOT NULL`
    const digests = new Set(
      store.all<{ text: string }>(sql, { id }).map(({ text }) => digestOf(pass.eventId, 'key', text)),
    )
    for (const version of guestList.versionsOf(id)) {
      if (version.barcode) digests.add(digestOf(pass.eventId, 'barcode', ticketKey(version.barcode)))
      if (pass.imported)
        digests.add(digestOf(pass.eventId, version.barcode ? 'holder' : 'person', personKey(version)))
    }
    return [...digests]
  }
}

/**
 * Gives a function that finds the erased pass of a row, each pass once. A row with a barcode of its own is another
 * ticket of the same person, unless the barcodes come from another column than before.
 */
export function erasedFinder(
  db: Database.Database,
  { eventId, source, isRecoded }: { eventId: string; source: string; isRecoded: boolean },
): (row: Guest & Pick<PlannedRow, 'key'>) => string | undefined {
  if (!db.prepare('SELECT 1 FROM erased_traces WHERE event_id = ?').get(eventId)) return () => undefined
  const sql = 'SELECT pass_id FROM erased_traces WHERE event_id = ? AND digest = ?'
  const passesWith = db.prepare<[string, string], string>(sql).pluck()
  const taken = new Set<string>()
  return (row) => {
    const find = (kind: Kind, text?: string): string[] =>
      text ? passesWith.all(eventId, digestOf(eventId, kind, text)) : []
    const [ticket] = [
      ...find('key', row.key && listedAs(source, row.key)),
      ...find('barcode', row.barcode && ticketKey(row.barcode)),
    ]
    const people = (): string[] => [
      ...find('person', personKey(row)),
      ...(!row.barcode || isRecoded ? find('holder', personKey(row)) : []),
    ]
    const id = ticket ?? people().find((other) => !taken.has(other))
    if (id) taken.add(id)
    return id
  }
}
