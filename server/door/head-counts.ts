import type { Passage } from '../../shared/door/passages.ts'
import { Signal } from '../base/signal.ts'
import type { Today } from '../fleet/clock-spans.ts'
import type { Store } from '../store/store.ts'
import { HandCounts } from './counts/hand-counts.ts'
import { EVERYONE, PeriodCounts } from './counts/period-counts.ts'

export interface HeadCount {
  /** With clicks and corrections. */
  inside: number
  arrived: number
}

/** What one pass adds to an area's head count. */
export interface Share extends Pick<Passage, 'at' | 'day' | 'stamp'> {
  hasLeft: boolean
}

/** One query, which also says whether anyone in the area was ever counted by hand. */
const TOTALS = `SELECT total(inside) AS inside, total(arrived) AS arrived,
    (SELECT change FROM hand_counts WHERE event_id = +@eventId AND area = +@area) AS change
  FROM head_counts WHERE event_id = +@eventId AND area = +@area`

/** Running totals for each area, so that a capacity check costs the same however many have come. Areas go by key. */
export class HeadCounts {
  /** Emits an event's id inside a transaction that may change its counts. */
  readonly changing = new Signal<string>()
  readonly byHand: HandCounts
  readonly #store: Store
  readonly #periods: PeriodCounts

  constructor(store: Store) {
    this.#store = store
    this.byHand = new HandCounts(store)
    this.#periods = new PeriodCounts(store)
  }

  /** With `today`, whoever last came in on another day has gone home, though no door saw it. */
  of(eventId: string, area: string, today?: Today): HeadCount {
    const { inside, arrived } = this.balance(eventId, area, today)
    return { inside: Math.max(0, inside), arrived }
  }

  /** The same, but below zero if more were counted out than in. */
  balance(eventId: string, area: string, today?: Today): HeadCount {
    const totals = this.#store.get<HeadCount & { change: number | null }>(TOTALS, { eventId, area })
    const { inside = 0, arrived = 0, change = null } = totals ?? {}
    if (!today) return { arrived, inside: inside + (change ?? 0) }
    const passes = this.#periods.of({ eventId, passId: EVERYONE, area }, today).entries
    const byHand = change === null ? 0 : this.byHand.ofDay({ eventId, area }, today)
    return { arrived, inside: passes + byHand }
  }

  /** Subtracts the pass's old share and adds its new one, so the order of changes does not matter. */
  replace(eventId: string, area: string, before?: Share, after?: Share): void {
    const counted = { eventId, passId: EVERYONE, area }
    this.changing.emit(eventId)
    const [was, is] = [before, after].map((share) => (share?.hasLeft ? undefined : share))
    if (was?.stamp !== is?.stamp) {
      if (is) this.#periods.add(counted, is, { entries: 1, returns: 0 })
      if (was) this.#periods.add(counted, was, { entries: -1, returns: 0 })
    }
    const [inside, arrived] = [Number(!!is) - Number(!!was), Number(!!after) - Number(!!before)]
    if (inside === 0 && arrived === 0) return
    this.#store.run(
      `INSERT INTO head_counts VALUES (?, ?, ?, ?)
       ON CONFLICT DO UPDATE SET inside = inside + excluded.inside, arrived = arrived + excluded.arrived`,
      ...[eventId, area, inside, arrived],
    )
  }

  /** Counts no pass as inside any area of the event. */
  empty(eventId: string): void {
    this.changing.emit(eventId)
    this.#store.run('UPDATE head_counts SET inside = 0 WHERE event_id = ?', eventId)
    this.#periods.clear({ eventId, passId: EVERYONE })
  }
}
