import { type Clock, DAY, HOUR } from '../../shared/base/clock.ts'
import { endOf } from '../../shared/events/dates.ts'
import type { VenueEvent } from '../../shared/events/events.ts'
import type { Events } from '../events/events.ts'

export type Pace = 'live' | 'slow' | 'over'

const LIVE_BEFORE_MS = 6 * HOUR
const LIVE_AFTER_MS = 2 * HOUR

function ownPace(event: VenueEvent, now: number): Pace {
  if (event.archived) return 'over'
  if (!event.startsAt) return 'live'
  const start = Date.parse(event.startsAt)
  if (now < start - LIVE_BEFORE_MS) return 'slow'
  const sinceEnd = now - endOf(event, start)
  if (sinceEnd < LIVE_AFTER_MS) return 'live'
  return sinceEnd < DAY ? 'slow' : 'over'
}

/** How closely an event's sources are followed. Its passes also count at the events that admit them. */
export function paceOf(
  { events, clock }: { events: Events; clock: Clock },
  tenant: string,
  eventId: string,
): Pace {
  const event = events.findShared(tenant, eventId)
  if (!event) return 'over'
  const own = ownPace(event, clock())
  if (own === 'live' || event.archived) return own
  const admitting = events.list(tenant).filter(({ alsoAdmits }) => alsoAdmits?.includes(eventId))
  return admitting.some((other) => ownPace(other, clock()) === 'live') ? 'live' : own
}
