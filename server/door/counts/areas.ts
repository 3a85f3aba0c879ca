import type { Door } from '../../../shared/door/doors.ts'
import type { Occupancy } from '../../../shared/door/reports.ts'
import { areaKey } from '../../../shared/door/rules.ts'
import { countsHeadsByDay } from '../../../shared/door/visit.ts'
import type { VenueEvent } from '../../../shared/events/events.ts'
import type { Today } from '../../fleet/clock-spans.ts'
import type { HeadCounts } from '../head-counts.ts'

/** An area, as the rules of its doors make it. */
export interface Area extends Omit<Occupancy, 'inside'> {
  eventId: string
  key: string
  /** Its count starts each day at zero. */
  isDaily: boolean
}

export function areaOf(event: VenueEvent, doors: Door[], name: string): Area {
  const key = areaKey(name)
  const rules = doors.map((door) => door.rules).filter(({ area }) => areaKey(area) === key)
  const limits = rules.flatMap(({ capacity }) => capacity ?? [])
  return {
    eventId: event.id,
    area: rules[0]?.area ?? name,
    key,
    capacity: limits.length > 0 ? Math.max(...limits) : null,
    isDaily: rules.some((one) => countsHeadsByDay(one, event)),
  }
}

/** Counts in the same way as the doors do. */
export function occupancyOf(
  headCounts: HeadCounts,
  { eventId, area, key, capacity, isDaily }: Area,
  today: Today,
): Occupancy {
  return { area, inside: headCounts.of(eventId, key, isDaily ? today : undefined).inside, capacity }
}
