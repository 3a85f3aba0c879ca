import { areaKey } from '../../shared/door/rules.ts'
import { Records } from '../store/records.ts'
import type { Storage } from '../store/storage.ts'
import type { Store } from '../store/store.ts'

/** What the venue has set for a list. Naming a list on a pass saves none, so it cannot outrank another computer's. */
export interface ListTerms {
  id: string
  name: string
  quota?: number
  /** The cut-off, in milliseconds since 1970. */
  until?: number
}

export interface ListName {
  tenant: string
  eventId: string
  name: string
}

/** The kind of record that says which list's owner made a pass. Its id is `EVENT/PASS`. */
export const GIFT_KIND = 'list-gift'

/** A list that is past its quota may still shrink, or swap one guest for another. */
export function hasRoom(
  { quota = Infinity, guests }: { quota?: number; guests: number },
  growth: number,
): boolean {
  return growth <= 0 || guests + growth <= quota
}

export function listId(eventId: string, name: string): string {
  return `${eventId}/${areaKey(name)}`
}

/** Records whose ids begin with their event's. */
export class ListRecords<Value extends { id: string }> extends Records<Value> {
  readonly #store: Store
  readonly #kind: string

  constructor(storage: Storage, kind: string, merging: 'whole' | 'fields') {
    super(storage, kind, {}, merging)
    this.#store = storage.store
    this.#kind = kind
  }

  /** Cached, since every scan asks. */
  hasAny(tenant: string, eventId: string): boolean {
    const sql = 'SELECT 1 FROM records WHERE tenant = ? AND kind = ? AND id > ? AND id < ? LIMIT 1'
    return !!this.#store.getCached(sql, tenant, this.#kind, `${eventId}/`, `${eventId}0`)
  }

  ofEvent(tenant: string, eventId: string): Value[] {
    // '0' is the character after '/'.
    const sql = 'SELECT id FROM records WHERE tenant = ? AND kind = ? AND id > ? AND id < ?'
    return this.#store
      .all<{ id: string }>(sql, tenant, this.#kind, `${eventId}/`, `${eventId}0`)
      .flatMap(({ id }) => this.find(tenant, id) ?? [])
  }
}

/** The quotas and cut-offs of each event's lists. */
export class Lists {
  readonly terms: ListRecords<ListTerms>

  constructor(storage: Storage) {
    this.terms = new ListRecords(storage, 'list', 'fields')
  }

  find(tenant: string, eventId: string, name: string): ListTerms | undefined {
    return this.terms.find(tenant, listId(eventId, name))
  }

  hasEnded(tenant: string, eventId: string, name: string, at: number): boolean {
    return at >= (this.find(tenant, eventId, name)?.until ?? Infinity)
  }
}
