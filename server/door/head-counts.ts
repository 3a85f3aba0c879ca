import type { Passage } from '../../shared/door/passages.ts'
import type { Today } from '../fleet/clock-spans.ts'
import type { Store } from '../store/store.ts'
import { PeriodCounts } from './counts/period-counts.ts'

export interface HeadCount {
  inside: number
  arrived: number
}

/** What one pass adds to an area's head count. */
export interface Share extends Pick<Passage, 'at' | 'day' | 'stamp'> {
  hasLeft: boolean
}

const EVERYONE = ''

/** Running totals for each area, so that a capacity check costs the same however many have come. Areas go by key. */
export class HeadCounts {
  readonly #store: Store
  readonly #periods: PeriodCounts

  constructor(store: Store) {
    this.#store = store
    this.#periods = new PeriodCounts(store)
  }

  /** With `today`, whoever last came in on another day has gone home, though no door saw it. */
  of(eventId: string, area: string, today?: Today): HeadCount {
    const sql = 'SELECT inside, arrived FROM head_counts WHERE event_id = ? AND area = ?'
    const count = this.#store.get<HeadCount>(sql, eventId, area) ?? { inside: 0, arrived: 0 }
    if (!today) return count
    return { ...count, inside: this.#periods.of({ eventId, passId: EVERYONE, area }, today).entries }
  }

  /** Subtracts the pass's old share and adds its new one, so the order of changes does not matter. */
  replace(eventId: string, area: string, before?: Share, after?: Share): void {
    const counted = { eventId, passId: EVERYONE, area }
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

  /** Counts nobody as inside any area of the event. */
  empty(eventId: string): void {
    this.#store.run('UPDATE head_counts SET inside = 0 WHERE event_id = ?', eventId)
    this.#periods.clear({ eventId, passId: EVERYONE })
  }
}
