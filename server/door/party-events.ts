import type { Signal } from '../base/signal.ts'
import type { Store } from '../store/store.ts'

/** Each half reads one index: that of stored parties, and that of companions who are known by their names. */
const ANY_PARTY = `SELECT 1 FROM pass_extras WHERE event_id = +@eventId AND party IS NOT NULL
  UNION ALL SELECT 1 FROM passes INDEXED BY passes_by_host WHERE event_id = +@eventId AND name GLOB '* +[0-9]*' LIMIT 1`

/** Remembers which events have parties, so that a scan at any other looks for none. */
export class PartyEvents {
  readonly #store: Store
  readonly #known = new Map<string, boolean>()

  constructor({ store, passChanging }: { store: Store; passChanging: Signal<string> }) {
    this.#store = store
    passChanging.listen(() => this.#known.size > 0 && this.#known.clear())
  }

  has(eventId: string): boolean {
    const has = this.#known.get(eventId) ?? !!this.#store.get(ANY_PARTY, { eventId })
    this.#known.set(eventId, has)
    return has
  }
}
