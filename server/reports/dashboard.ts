import { MINUTE, toIso } from '../../shared/base/clock.ts'
import type { Door } from '../../shared/door/doors.ts'
import { isOpen } from '../../shared/door/opening-hours.ts'
import { WHOLE_EVENT } from '../../shared/door/passages.ts'
import type { Dashboard, DoorState, Occupancy } from '../../shared/door/reports.ts'
import { innerAreasOf } from '../../shared/door/rules.ts'
import type { Direction, Reason } from '../../shared/door/verdict.ts'
import { countAnomalies } from '../door/anomalies/counts.ts'
import { areaOf, occupancyOf } from '../door/counts/areas.ts'
import { HeadCounts } from '../door/head-counts.ts'
import { todayOf } from '../door/today.ts'
import { type Dated, onOwnClock } from '../fleet/clock-spans.ts'
import { ORIGIN_IN_SQL } from '../store/journal.ts'
import { bucketArrivals, type Tally } from './arrivals.ts'
import { EVENT_VERDICTS, type Snapshot } from './snapshot.ts'

export type Figures = Omit<Dashboard, 'doors'> & { doors: Omit<DoorState, 'screens'>[] }

interface Outcome {
  lockId: string
  reason: Reason
  direction: Direction
  count: number
  /** The time of one computer's last verdict. */
  at: number
  stamp: string
}

/** An exit of a guest who was not inside counts only if it ended an entry that its door had not heard of. */
const ENDED_AN_ENTRY = `SELECT entry.stamp > ifnull(exit.spares, '') AND NOT EXISTS (
      SELECT 1 FROM passages WHERE pass_id = exit.pass_id AND event_id = @eventId AND area = exit.area
        AND direction = 'out' AND stamp > entry.stamp AND stamp < exit.stamp)
  FROM visits CROSS JOIN passages AS exit USING (pass_id, event_id, area)
    CROSS JOIN passages AS entry USING (pass_id, event_id, area)
  WHERE visits.event_id = @eventId AND visits.pass_id = counted.pass_id
    AND exit.direction = 'out' AND exit.stamp = counted.stamp AND entry.direction = 'in' AND entry.stamp = (
      SELECT max(stamp) FROM passages WHERE pass_id = exit.pass_id AND event_id = @eventId AND area = exit.area
        AND direction = 'in' AND stamp < exit.stamp)`

/** How much a row of `counted` counts. */
export const COUNT_OF_VERDICT = `iif(direction = 'out' AND details ->> 'notInside', (${ENDED_AN_ENTRY}), 1)`

const OUTCOMES = `WITH RECURSIVE ${EVENT_VERDICTS}
  SELECT lock_id AS lockId, reason, direction, at, max(stamp) AS stamp,
    total(${COUNT_OF_VERDICT}) AS count
  FROM counted GROUP BY lock_id, reason, direction, ${ORIGIN_IN_SQL}`

/** `unexpected` counts guests who came but whose pass is revoked, on hold, or of another event. */
const FIRST_ENTRIES = `WITH RECURSIVE ${EVENT_VERDICTS},
  firsts AS (
    SELECT pass_id, at, min(stamp) AS first, ${ORIGIN_IN_SQL} AS kiosk FROM counted
    WHERE decision = 'admit' AND direction = 'in' AND area = '' GROUP BY pass_id
  )
  SELECT at - at % ${MINUTE} AS at, count(*) AS count, max(firsts.first) AS stamp,
    total(passes.event_id IS NOT @eventId OR ifnull(status, 'valid') <> 'valid') AS unexpected
  FROM firsts LEFT JOIN passes ON passes.id = pass_id
    LEFT JOIN pass_states ON pass_states.tenant = @tenant AND pass_states.id = pass_id
  GROUP BY 1, firsts.kiosk`

const VALID_PASSES = `SELECT (SELECT count(*) FROM passes WHERE event_id = @eventId) - count(*)
  FROM pass_states CROSS JOIN passes USING (id)
  WHERE pass_states.tenant = @tenant AND status <> 'valid' AND event_id = @eventId`

const sum = (rows: { count: number }[]): number => rows.reduce((total, { count }) => total + count, 0)
const isDenial = ({ reason }: Outcome): boolean => reason !== 'ok' && reason !== 'step_needed'

function occupancy({ store, subject }: Snapshot, area: string, doors = subject.doors): Occupancy {
  const { event, now, clockSpans } = subject
  return occupancyOf(new HeadCounts(store), areaOf(event, doors, area), todayOf(event, now, clockSpans))
}

function doorState(snapshot: Snapshot, door: Door, all: Outcome[]): Figures['doors'][number] {
  const { event, now } = snapshot.subject
  const { id, name, rules } = door
  const outcomes = all.filter(({ lockId }) => lockId === id)
  const passed = (way: Direction): number =>
    sum(outcomes.filter((one) => one.reason === 'ok' && one.direction === way))
  const full = rules.capacity !== null && occupancy(snapshot, rules.area, [door]).inside >= rules.capacity
  return {
    id,
    name,
    area: rules.area,
    state: !isOpen(rules, event.timeZone, now) ? 'closed' : full ? 'full' : 'open',
    lastScanAt: outcomes.length > 0 ? toIso(Math.max(...outcomes.map(({ at }) => at))) : undefined,
    admits: passed('in'),
    exits: passed('out'),
    denials: sum(outcomes.filter(isDenial)),
  }
}

export function dashboardFigures(snapshot: Snapshot): Figures {
  const { tenant, event, doors, now, clockSpans } = snapshot.subject
  const inOwnTime = <Row extends Tally & Dated>(sql: string): Row[] =>
    [...snapshot.rows<Row>(sql)].map((row) => ({ ...row, at: onOwnClock(clockSpans, row, now) }))
  const outcomes = inOwnTime<Outcome>(OUTCOMES)
  const firsts = inOwnTime<Tally & Dated & { unexpected: number }>(FIRST_ENTRIES).sort((a, b) => a.at - b.at)
  const { inside, capacity } = occupancy(snapshot, WHOLE_EVENT)
  const reasons = new Set(outcomes.filter(isDenial).map(({ reason }) => reason))
  return {
    at: toIso(now),
    timeZone: event.timeZone,
    inside,
    capacity,
    arrived: sum(firsts),
    expected: firsts.reduce((total, { unexpected }) => total + unexpected, snapshot.count(VALID_PASSES)),
    innerAreas: innerAreasOf(doors).map((area) => occupancy(snapshot, area)),
    arrivals: bucketArrivals(firsts, event.timeZone, now),
    denials: [...reasons]
      .map((reason) => ({ reason, count: sum(outcomes.filter((one) => one.reason === reason)) }))
      .sort((a, b) => b.count - a.count),
    anomalies: countAnomalies(snapshot.store, { tenant, eventId: event.id }),
    doors: doors.map((door) => doorState(snapshot, door, outcomes)),
  }
}
