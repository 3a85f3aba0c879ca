import type { Store } from '../store/store.ts'
import { firstEntry, openEntry, type Passage } from './passages.ts'

export interface HeadCount {
  inside: number
  arrived: number
}

type Change = HeadCount & Pick<Passage, 'area' | 'day'>

/** One change for each area and day, so that an entry costs one write. */
function addShare(changes: Change[], passages: Passage[], heads: number): void {
  const add = (entry: Passage | undefined, count: keyof HeadCount): void => {
    if (!entry) return
    const { area, day } = entry
    let change = changes.find((one) => one.area === area && one.day === day)
    if (!change) changes.push((change = { area, day, inside: 0, arrived: 0 }))
    change[count] += heads
  }
  for (const area of new Set(passages.map((passage) => passage.area))) {
    add(openEntry(area, passages), 'inside')
    add(firstEntry(area, passages), 'arrived')
  }
}

/** Running totals for each area, so that a capacity check costs the same however many have come. */
export class HeadCounts {
  readonly #store: Store

  constructor(store: Store) {
    this.#store = store
  }

  /** With `days`, which are today's names, whoever last came in on another day has gone home, though no door saw it. */
  of(eventId: string, area: string, days?: string[]): HeadCount {
    return (
      this.#store.get<HeadCount>(
        `SELECT total(iif(@days IS NULL OR day IN (SELECT value FROM json_each(@days)), inside, 0)) AS inside, total(arrived) AS arrived
         FROM head_counts WHERE event_id = @eventId AND area = @area`,
        { eventId, area, days: days ? JSON.stringify(days) : null },
      ) ?? { inside: 0, arrived: 0 }
    )
  }

  /** Takes back what a pass counted for and adds what it counts for now, so the order of changes does not matter. */
  replace(eventId: string, before: Passage[], after: Passage[]): void {
    const changes: Change[] = []
    addShare(changes, before, -1)
    addShare(changes, after, 1)
    for (const { area, day, inside, arrived } of changes) {
      this.#store.run(
        `INSERT INTO head_counts VALUES (?, ?, ?, ?, ?)
         ON CONFLICT DO UPDATE SET inside = inside + excluded.inside, arrived = arrived + excluded.arrived`,
        eventId,
        area,
        day,
        inside,
        arrived,
      )
    }
  }
}
