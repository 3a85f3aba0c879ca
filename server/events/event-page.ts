import { folded } from '../../shared/base/folded.ts'
import { whenOf } from '../../shared/events/dates.ts'
import type { EventPage, EventQuery, VenueEvent } from '../../shared/events/events.ts'
import { ApiError } from '../base/errors.ts'

/** `all` is newest first, which is also the order of undated events. */
export function findEvents(
  all: VenueEvent[],
  { when, q = '', archived }: EventQuery,
  now: number,
): VenueEvent[] {
  const words = folded(q).split(/\s+/).filter(Boolean)
  const found = all.filter((event) => {
    if (archived && String(!!event.archived) !== archived) return false
    if (when && whenOf(event, now) !== when) return false
    const { name, place = '', startsAt = '' } = event
    return words.every((word) => folded(`${name} ${place} ${startsAt.slice(0, 10)}`).includes(word))
  })
  if (!when || when === 'undated') return found
  const start = ({ startsAt = '' }: VenueEvent): number => Date.parse(startsAt) * (when === 'past' ? -1 : 1)
  return found.sort((a, b) => start(a) - start(b))
}

/** The cursor names the last event shown. Its position serves if that event has left the list since. */
export function eventPage(all: VenueEvent[], query: EventQuery, now: number): EventPage {
  const found = findEvents(all, query, now)
  const { limit, after } = query
  let from = 0
  if (after) {
    const [, position, last] = /^(\d+)\.(.+)$/.exec(after) ?? []
    if (!last) throw new ApiError(400, 'invalid_request', 'after: must be the `next` of a page')
    from = found.findIndex(({ id }) => id === last) + 1 || Number(position)
  }
  if (!limit) return { items: found.slice(from) }
  const items = found.slice(from, from + limit)
  const next = from + limit < found.length ? `${from + limit - 1}.${items.at(-1)?.id}` : undefined
  return { items, total: found.length, next }
}
