import type { OccupancyReport } from '../../shared/door/occupancy.ts'
import { dayAround } from '../../shared/events/wall-clock.ts'
import type { Area } from '../door/counts/areas.ts'
import { type Dated, onOwnClock } from '../fleet/clock-spans.ts'
import type { Snapshot } from '../reports/snapshot.ts'
import { byStamp, stampFrom } from '../store/stamps.ts'

type Happening = Dated &
  (
    | { kind: 'in' | 'out'; passId: string; spares: string }
    | { kind: 'click'; change: number }
    | { kind: 'correction'; inside: number; by: string; reason: string }
    | { kind: 'check_out' }
  )

/** One change of an area's count. */
export interface Move {
  kind: 'in' | 'out' | 'click' | OccupancyReport['corrections'][number]['kind']
  at: number
  day: string
  before: number
  inside: number
  by?: string
  reason?: string
}

/** Leaving the event leaves its inner areas too. */
const PASSAGES = `SELECT direction AS kind, pass_id AS passId, passages.at, passages.stamp, ifnull(spares, '') AS spares
  FROM visits CROSS JOIN passages USING (pass_id, event_id)
  WHERE event_id = @eventId AND visits.area = @area
    AND (passages.area = @area OR passages.area = '' AND direction = 'out')`
const OF_AREA = 'event_id = @eventId AND area = @area'
const CLICKS = `SELECT 'click' AS kind, at, stamp, change FROM clicks WHERE ${OF_AREA} AND change <> 0`
const CORRECTIONS = `SELECT 'correction' AS kind, at, stamp, inside, by, reason FROM count_corrections WHERE ${OF_AREA}`
/** Only the journal has their times. */
const CHECK_OUTS = `SELECT body ->> 'at' AS at, hlc, origin FROM journal
  WHERE type = 'event.checked-out' AND body ->> 'eventId' = ?`

function happeningsIn({ store }: Snapshot, { eventId, key }: Area): Happening[] {
  const checkOuts = store.get('SELECT 1 FROM check_outs WHERE event_id = ?', eventId)
    ? store.all<{ at: number; hlc: number; origin: string }>(CHECK_OUTS, eventId)
    : []
  return [PASSAGES, CLICKS, CORRECTIONS]
    .flatMap((sql) => store.all<Happening>(sql, { eventId, area: key }))
    .concat(
      checkOuts.map(({ at, hlc, origin }) => ({ kind: 'check_out', at, stamp: stampFrom(hlc, origin) })),
    )
    .sort(byStamp)
}

/** Plays the journal through as one door that saw everything. It ends on the count that the doors use. */
export function historyOf(snapshot: Snapshot, area: Area): Move[] {
  const { event, now, clockSpans } = snapshot.subject
  const moves: Move[] = []
  /** The stamp of each pass's entry. */
  const passes = new Map<string, string>()
  let byHand = 0
  const count = (): number => Math.max(0, passes.size + byHand)

  function empty(): void {
    passes.clear()
    byHand = 0
  }

  function endDayBefore(time: number): void {
    const last = moves.at(-1)
    if (!area.isDaily || !last || last.kind === 'day_end') return
    const { until, day } = dayAround(last.at, event)
    if (time < until) return
    if (count() > 0) moves.push({ kind: 'day_end', at: until, day, before: count(), inside: 0 })
    empty()
  }

  for (const one of happeningsIn(snapshot, area)) {
    // Clocks differ a little, and the journal's order is the true one.
    const at = Math.max(moves.at(-1)?.at ?? 0, Math.min(now, onOwnClock(clockSpans, one, now)))
    endDayBefore(at)
    const before = count()
    if (one.kind === 'click') byHand += one.change
    else if (one.kind === 'correction') byHand = one.inside - passes.size
    else if (one.kind === 'check_out') empty()
    else if (one.kind === 'in') passes.set(one.passId, one.stamp)
    else if (one.spares < (passes.get(one.passId) ?? '')) passes.delete(one.passId)
    else continue
    moves.push({ ...one, at, day: dayAround(at, event).day, before, inside: count() })
  }
  endDayBefore(now)
  return moves
}
