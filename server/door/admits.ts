import type { EntriesLeft } from '../../shared/door/decide.ts'
import type { Passage } from '../../shared/door/passages.ts'
import type { Direction, Reason } from '../../shared/door/verdict.ts'
import type { Act, Knowledge } from '../passes/knowledge.ts'
import { ORIGIN_IN_SQL, originOf } from '../store/journal.ts'
import { stampFrom } from '../store/stamps.ts'
import type { Store } from '../store/store.ts'

/** What a door went by when it admitted, so that the admit can be weighed against what it did not know. */
export interface Basis {
  knew: Knowledge
  allowance?: EntriesLeft
  /** Of the medium. A name picked at the desk has none. */
  generation?: number
  /** Where entries count by the day: what each kiosk with another date called this day. */
  dates?: Record<string, string[]>
  /** The same from older versions, which did not say whose dates they were. */
  otherDays?: string[]
}

/** An entry or an exit, undone or not, with what its door went by. */
export interface Admit extends Passage, Act, Partial<Basis> {
  id: string
  eventId: string
  direction: Direction
  overrode: Reason | null
}

export interface Undone {
  id: string
  /** Of the undoing. */
  stamp: string
}

// The index has each kiosk's verdicts on a pass in their order, so none of these reads more than it returns.
const OF_PASS = "FROM verdicts WHERE pass_id = +@passId AND decision = 'admit'"
const OF_KIOSK = `${ORIGIN_IN_SQL} = +@kiosk`

const NEXT_HEAD = `SELECT stamp ${OF_PASS} AND ${ORIGIN_IN_SQL} < +@kiosk
  ORDER BY ${ORIGIN_IN_SQL} DESC, stamp DESC LIMIT 1`

const AFTER = `SELECT id, at, lock_id AS lockId, event_id AS eventId, direction, area, day, stamp,
    details ->> 'spares' AS spares, details ->> 'overrode' AS overrode, details ->> 'basis' AS basis
  ${OF_PASS} AND ${OF_KIOSK} AND stamp > +@after AND NOT look ORDER BY stamp LIMIT +@limit`

const HAS = `SELECT 1 FROM verdicts WHERE pass_id = +@passId AND decision IN ('admit', 'deny') AND ${OF_KIOSK}
  AND stamp >= +@from AND id = @id`

export function headOf(kiosk: string, heads: string[] = []): string {
  return heads.find((stamp) => originOf(stamp) === kiosk) ?? ''
}

/** Reads a pass's entries and exits kiosk by kiosk, which is how kiosks say what they know of it. */
export class Admits {
  readonly #store: Store

  constructor(store: Store) {
    this.#store = store
  }

  /** The stamp of each kiosk's last admit of the pass. Journals have no gaps, so that says all. */
  heads(passId: string): string[] {
    const heads: string[] = []
    for (let kiosk = '~'; ;) {
      const head = this.#store.get<{ stamp: string }>(NEXT_HEAD, { passId, kiosk })
      if (!head) return heads
      heads.push(head.stamp)
      kiosk = originOf(head.stamp)
    }
  }

  /** One kiosk's, oldest first. */
  after(passId: string, kiosk: string, after: string, limit = -1): Admit[] {
    return this.#store
      .all<Admit & { basis: string | null }>(AFTER, { passId, kiosk, after, limit })
      .map(({ basis, ...admit }) => Object.assign(admit, JSON.parse(basis ?? '{}') as Partial<Basis>))
  }

  /** Those that are here, and not at a kiosk with these heads. */
  beyond(passId: string, known: string[] = [], heads = this.heads(passId)): Admit[] {
    return heads.flatMap((head) => {
      const after = headOf(originOf(head), known)
      return head > after ? this.after(passId, originOf(head), after) : []
    })
  }

  undone(passId: string): Undone[] {
    return this.#store.all<Undone>('SELECT id, stamp FROM undone_verdicts WHERE pass_id = +?', passId)
  }

  /** Whether the verdict of a claim is here, be it an admit or a denial. It was written after the claim's `hlc`. */
  hasVerdictOf(passId: string, kiosk: string, { id, hlc = 0 }: { id: string; hlc?: number }): boolean {
    return !!this.#store.get(HAS, { passId, kiosk, id, from: stampFrom(hlc) })
  }
}
