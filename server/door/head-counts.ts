import type { Store } from '../store/store.ts'
import { firstEntry, openEntry, type Passage } from './passages.ts'

export interface HeadCount {
  inside: number
  arrived: number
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
    this.#add(eventId, before, -1)
    this.#add(eventId, after, 1)
  }

  #add(eventId: string, passages: Passage[], heads: number): void {
    const add = (entry: Passage | undefined, inside: number, arrived: number): void => {
      if (!entry) return
      this.#store.run(
        `INSERT INTO head_counts VALUES (@eventId, @area, @day, @inside, @arrived)
         ON CONFLICT DO UPDATE SET inside = inside + @inside, arrived = arrived + @arrived`,
        { eventId, area: entry.area, day: entry.day, inside, arrived },
      )
    }
    for (const area of new Set(passages.map((passage) => passage.area))) {
      add(openEntry(area, passages), heads, 0)
      add(firstEntry(area, passages), 0, heads)
    }
  }
}
