import type { EntriesLeft } from '../../shared/door/decide.ts'
import type { Passage } from '../../shared/door/passages.ts'
import type { Direction, Reason } from '../../shared/door/verdict.ts'
import type { Act, Knowledge } from '../passes/knowledge.ts'
import { ORIGIN_IN_SQL, originOf } from '../store/journal.ts'
import { stampFrom } from '../store/stamps.ts'
import type { Store } from '../store/store.ts'

/** What a door knew when it admitted. Anomalies are found by comparing this with what it did not know. */
export interface Basis {
  knew: Knowledge
  allowance?: EntriesLeft
  /** The medium's generation. A check-in by name has none. */
  generation?: number
  /** If entries count by the day: this day's dates on each computer whose calendar differs. */
  dates?: Record<string, string[]>
  /** Older versions wrote those dates without naming the computers. */
  otherDays?: string[]
}

/** An entry or an exit, undone or not, with what its door knew. */
export interface Admit extends Passage, Act, Partial<Basis> {
  id: string
  eventId: string
  direction: Direction
  overrode: Reason | null
}

export interface Undone {
  id: string
  /** The stamp of the undoing, not of the verdict. */
  stamp: string
}

// The index has each computer's verdicts on a pass in their order, so none of these reads more than it returns.
const OF_PASS = "FROM verdicts WHERE pass_id = +@passId AND decision = 'admit'"
const OF_KIOSK = `${ORIGIN_IN_SQL} = +@kiosk`

const NEXT_HEAD = `SELECT stamp ${OF_PASS} AND ${ORIGIN_IN_SQL} < +@kiosk
  ORDER BY ${ORIGIN_IN_SQL} DESC, stamp DESC LIMIT 1`

const AFTER = `SELECT id, at, lock_id AS lockId, event_id AS eventId, direction, area, day, stamp, scan_id AS scanId,
    details ->> 'spares' AS spares, details ->> 'overrode' AS overrode, details ->> 'basis' AS basis
  ${OF_PASS} AND ${OF_KIOSK} AND stamp > +@after AND NOT look ORDER BY stamp LIMIT +@limit`

const HAS = `SELECT 1 FROM verdicts WHERE pass_id = +@passId AND decision IN ('admit', 'deny') AND ${OF_KIOSK}
  AND stamp >= +@from AND id = @id`

export function headOf(kiosk: string, heads: string[] = []): string {
  return heads.find((stamp) => originOf(stamp) === kiosk) ?? ''
}

/** Reads a pass's entries and exits one computer at a time, because computers state their knowledge that way. */
export class Admits {
  readonly #store: Store

  constructor(store: Store) {
    this.#store = store
  }

  /** The stamp of each computer's last admit of the pass. Journals have no gaps, so it implies all earlier ones. */
  heads(passId: string): string[] {
    const heads: string[] = []
    for (let kiosk = '~'; ;) {
      const head = this.#store.get<{ stamp: string }>(NEXT_HEAD, { passId, kiosk })
      if (!head) return heads
      heads.push(head.stamp)
      kiosk = originOf(head.stamp)
    }
  }

  /** One computer's admits, oldest first. */
  after(passId: string, kiosk: string, after: string, limit = -1): Admit[] {
    return this.#store
      .all<Admit & { basis: string | null }>(AFTER, { passId, kiosk, after, limit })
      .map(({ basis, ...admit }) => Object.assign(admit, JSON.parse(basis ?? '{}') as Partial<Basis>))
  }

  /** The admits that this computer has, and that one with the heads `known` lacks. */
  beyond(passId: string, known: string[] = [], heads = this.heads(passId)): Admit[] {
    return heads.flatMap((head) => {
      const after = headOf(originOf(head), known)
      return head > after ? this.after(passId, originOf(head), after) : []
    })
  }

  undone(passId: string): Undone[] {
    return this.#store.all<Undone>('SELECT id, stamp FROM undone_verdicts WHERE pass_id = +?', passId)
  }

  /** Whether a reservation's verdict has arrived, admit or denial. It was written after the reservation's `hlc`. */
  hasVerdictOf(passId: string, kiosk: string, { id, hlc = 0 }: { id: string; hlc?: number }): boolean {
    return !!this.#store.get(HAS, { passId, kiosk, id, from: stampFrom(hlc) })
  }
}
