import { MINUTE } from '../../../shared/base/clock.ts'
import type { Passage, PassAtEvent } from '../../../shared/door/passages.ts'
import { type Today, toOwnClock } from '../../fleet/clock-spans.ts'
import { hlcOf, originOf } from '../../store/journal.ts'
import type { Store } from '../../store/store.ts'
import { isDuring } from '../today.ts'

export const PERIOD = 15 * MINUTE
const PERIOD_IN_HLC = PERIOD * 1000

export const EVERYONE = ''

/** Names a count: one pass's entries into an area or, with an empty `passId`, the area's guests who have not left. */
export interface Counted extends PassAtEvent {
  area: string
}

export interface Sum {
  entries: number
  returns: number
}

/** The entries that one computer made in one quarter of an hour, by its own clock and by the hybrid clock. */
interface Period extends Sum {
  start: number
  kiosk: string
  hlc: number
  day: string
}

const OF_COUNTED = 'event_id = @eventId AND pass_id = @passId AND area = @area'
const OF_PERIOD = 'start = @start AND kiosk = @kiosk AND hlc = @hlc AND day = @day'
const OVERLAPPING = `start > @from - ${PERIOD} AND start < @until`
const DIFFERING = 'kiosk IN (SELECT value FROM json_each(@differing))'

/** If the day ends inside a period, an entry's stored date decides which day it belongs to. */
const ON_TIME = `FROM period_counts WHERE ${OF_COUNTED} AND ${OVERLAPPING} AND NOT ${DIFFERING}
  AND (start >= @from AND start + ${PERIOD} <= @until OR day = @day)`

/**
 * Counts entries by computer and time. What "today" is depends on whose clock is asked and on the event's settings, so
 * it is worked out on reading, and the table is the same on every computer.
 */
export class PeriodCounts {
  readonly #store: Store

  constructor(store: Store) {
    this.#store = store
  }

  add(counted: Counted, { at, day, stamp }: Pick<Passage, 'at' | 'day' | 'stamp'>, change: Sum): void {
    const hlc = hlcOf(stamp)
    const period = {
      start: at - (at % PERIOD),
      kiosk: originOf(stamp),
      hlc: hlc - (hlc % PERIOD_IN_HLC),
      day,
    }
    const values = { ...counted, ...period, entries: change.entries, returns: change.returns }
    this.#store.run(
      `INSERT INTO period_counts VALUES (@eventId, @passId, @area, @start, @kiosk, @hlc, @day, @entries, @returns)
       ON CONFLICT DO UPDATE SET entries = entries + @entries, returns = returns + @returns`,
      values,
    )
    if (change.entries < 0)
      this.#store.run(
        `DELETE FROM period_counts WHERE ${OF_COUNTED} AND ${OF_PERIOD} AND entries = 0`,
        values,
      )
  }

  clear({ eventId, passId }: PassAtEvent): void {
    this.#store.run('DELETE FROM period_counts WHERE event_id = ? AND pass_id = ?', eventId, passId)
  }

  clearArea(counted: Counted): void {
    this.#store.run(`DELETE FROM period_counts WHERE ${OF_COUNTED}`, { ...counted })
  }

  /** The area must have no count under `to` yet. */
  copy(counted: Counted, to: string): void {
    this.#store.run(
      `INSERT INTO period_counts
       SELECT event_id, @to, area, start, kiosk, hlc, day, entries, returns FROM period_counts WHERE ${OF_COUNTED}`,
      { ...counted, to },
    )
  }

  /** `first` is the period that holds the day's first entry. */
  of(counted: Counted, today: Today): Sum & { first?: Pick<Period, 'start' | 'kiosk' | 'hlc' | 'day'> } {
    const { from, until, day, spans } = today
    const values = { ...counted, from, until, day, differing: JSON.stringify(Object.keys(spans)) }
    const onTime = this.#store.all<Period>(
      `SELECT total(entries) AS entries, total(returns) AS returns, min(hlc) AS hlc, start, kiosk, day ${ON_TIME}`,
      values,
    )
    const periods = [...onTime, ...this.#ofDifferingClocks(values, today)].filter(
      ({ entries }) => entries > 0,
    )
    return {
      entries: periods.reduce((sum, { entries }) => sum + entries, 0),
      returns: periods.reduce((sum, { returns }) => sum + returns, 0),
      first: periods.sort((a, b) => a.hlc - b.hlc)[0],
    }
  }

  #ofDifferingClocks(values: Record<string, string | number>, today: Today): Period[] {
    const { from, until, now, spans } = today
    const offsets = Object.values(spans).flatMap((ofKiosk) => [0, ...ofKiosk.map(({ offset }) => offset)])
    const near = new Map<string, Period>()
    for (const offset of new Set(offsets)) {
      const periods = this.#store.all<Period>(
        `SELECT start, kiosk, hlc, day, entries, returns FROM period_counts
         WHERE ${OF_COUNTED} AND ${OVERLAPPING} AND ${DIFFERING}`,
        { ...values, from: from + offset, until: until + offset },
      )
      for (const one of periods) near.set([one.start, one.kiosk, one.hlc, one.day].join(), one)
    }
    return [...near.values()].filter(({ start, kiosk, hlc }) => {
      const written = { at: start + PERIOD / 2, firstHlc: hlc, lastHlc: hlc + PERIOD_IN_HLC }
      const middle = toOwnClock(spans[kiosk], written, now + PERIOD)
      // The middle of the running period may be yet to come.
      return isDuring(today, middle - now <= PERIOD / 2 ? Math.min(middle, now) : middle)
    })
  }
}
