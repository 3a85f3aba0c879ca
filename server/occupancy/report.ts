import { DAY, HOUR, MINUTE, toIso } from '../../shared/base/clock.ts'
import type { OccupancyReport } from '../../shared/door/occupancy.ts'
import { innerAreasOf } from '../../shared/door/rules.ts'
import { dayAround } from '../../shared/events/wall-clock.ts'
import { zoneOf } from '../../shared/events/zoned-time.ts'
import type { Area } from '../door/counts/areas.ts'
import type { Subject } from '../reports/snapshot.ts'
import type { Move } from './history.ts'

const STEPS = [5, 10, 15, 30, 60, 180, 360].map((minutes) => minutes * MINUTE)
const MAX_BUCKETS = 72
/** Until the doors have been quiet this long, the chart runs on to the present. */
const STILL_GOING = HOUR

/** The time that a report covers, and the count at its start. */
interface Stretch {
  moves: Move[]
  from: number
  until: number
  opening: number
}

const clicked = ({ kind, before, inside }: Move): number => (kind === 'click' ? inside - before : 0)

function stretchOf(history: Move[], { event, now }: Subject, day?: string): Stretch {
  const moves = day ? history.filter((move) => move.day === day) : history
  const [first] = moves
  if (!first) return { moves, from: now, until: now, opening: 0 }
  const from = first.before > 0 ? dayAround(first.at, event).from : first.at
  return {
    moves,
    from,
    until: day ? Math.min(now, dayAround(first.at, event).until) : now,
    opening: first.before,
  }
}

function bucketsOf(
  { moves, from, until, opening }: Stretch,
  timeZone: string,
): Pick<OccupancyReport, 'bucketMinutes' | 'buckets'> {
  // The day's end comes hours after the night's, and would squeeze the night into a corner.
  const last = moves.findLast(({ kind }) => kind !== 'day_end')?.at ?? from
  const end = until - last < STILL_GOING ? Math.max(last, until - 1) : last
  const least = (end - from) / MAX_BUCKETS
  const step = STEPS.find((one) => one >= least) ?? Math.ceil(least / DAY) * DAY
  const buckets: OccupancyReport['buckets'] = []
  let [inside, next] = [opening, 0]
  // One more bucket shows the count at which the night ended.
  const lastStart = Math.max(end, Math.min(last + step, until - 1))
  const first = from - ((from + zoneOf(timeZone).offsetMs(from)) % step)
  for (let start = first; moves.length > 0 && start <= lastStart; start += step) {
    let highest = inside
    for (let move = moves[next]; move && move.at < start + step; move = moves[++next]) {
      inside = move.inside
      highest = Math.max(highest, inside)
    }
    buckets.push({ from: toIso(start), highest, last: inside })
  }
  return { bucketMinutes: step / MINUTE, buckets }
}

function timesOver(levels: Pick<Move, 'at' | 'inside'>[], capacity: number): OccupancyReport['overCapacity'] {
  const times: OccupancyReport['overCapacity'] = []
  for (const { at, inside } of levels) {
    const last = times.at(-1)
    const by = inside - capacity
    if (!last || last.until) {
      if (by > 0) times.push({ from: toIso(at), by })
    } else if (by > 0) last.by = Math.max(last.by, by)
    else last.until = toIso(at)
  }
  return times
}

export function reportOf(
  history: Move[],
  subject: Subject,
  area: Area,
  day?: string,
): Omit<OccupancyReport, 'isPartial'> {
  const stretch = stretchOf(history, subject, day)
  const { moves } = stretch
  const { capacity } = area
  const { timeZone } = subject.event
  const levels = [{ at: stretch.from, inside: stretch.opening }, ...moves]
  const peak = levels.reduce((most, one) => (one.inside > most.inside ? one : most))
  const timeOver = levels.reduce(
    (sum, { at, inside }, index) =>
      // However short it was, it must not read as never.
      inside > (capacity ?? Infinity)
        ? sum + Math.max(1, (levels[index + 1]?.at ?? stretch.until) - at)
        : sum,
    0,
  )
  const total = (of: (move: Move) => number): number => moves.reduce((sum, move) => sum + of(move), 0)
  return {
    area: area.area,
    capacity,
    inside: moves.at(-1)?.inside ?? 0,
    at: toIso(subject.now),
    timeZone,
    innerAreas: innerAreasOf(subject.doors),
    days: [...new Set(history.map((move) => move.day))],
    peak: moves.length > 0 ? { inside: peak.inside, at: toIso(peak.at) } : undefined,
    minutesOver: Math.ceil(timeOver / MINUTE),
    overCapacity: timesOver(levels, capacity ?? Infinity),
    totals: {
      admits: total(({ kind }) => Number(kind === 'in')),
      exits: total(({ kind }) => Number(kind === 'out')),
      clickedIn: total((move) => Math.max(0, clicked(move))),
      clickedOut: total((move) => Math.max(0, -clicked(move))),
    },
    ...bucketsOf(stretch, timeZone),
    corrections: moves.flatMap(({ kind, at, before, inside, by, reason }) =>
      kind === 'in' || kind === 'out' || kind === 'click'
        ? []
        : { kind, at: toIso(at), before, inside, by, reason },
    ),
  }
}
