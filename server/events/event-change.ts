import { eventTime } from '../../shared/events/dates.ts'
import type { EventChange, VenueEvent } from '../../shared/events/events.ts'
import { FIELD_LIMITS } from '../../shared/passes/fields.ts'
import { ApiError } from '../base/errors.ts'

const invalid = (message: string): ApiError => new ApiError(400, 'invalid_request', message)

/** Refuses a change that leaves the settings at odds with each other. */
export function changedEvent(before: VenueEvent, change: EventChange): VenueEvent {
  const { startsAt, endsAt, place, alsoAdmits, shownFields, ...settings } = change
  const event = { ...before, ...settings }

  function time(given: string | null | undefined, kept: string | undefined): string | undefined {
    if (given !== undefined) return given === null ? undefined : eventTime(given, event.timeZone)
    // The doors' times stay on the clock when the zone is corrected, and so do these.
    return kept && event.timeZone !== before.timeZone ? eventTime(kept.slice(0, 19), event.timeZone) : kept
  }

  event.startsAt = time(startsAt, before.startsAt)
  event.endsAt = time(endsAt, startsAt === null ? undefined : before.endsAt)
  if (place !== undefined) event.place = place || undefined
  if (alsoAdmits) event.alsoAdmits = [...new Set(alsoAdmits)]
  const labels = Object.entries({ ...before.shownFields, ...shownFields })
  event.shownFields = Object.fromEntries(
    labels.flatMap(([label, places]) => (places ? [[label, places]] : [])),
  )

  // Two computers' edits can cross, and that must not block a change of something else.
  if ((startsAt || endsAt) && event.endsAt) {
    if (!event.startsAt) throw invalid('startsAt: is needed where there is an endsAt')
    if (Date.parse(event.endsAt) <= Date.parse(event.startsAt))
      throw invalid('endsAt: must be after startsAt')
  }
  if (shownFields && Object.keys(event.shownFields).length > FIELD_LIMITS.perEvent)
    throw invalid(`shownFields: must have at most ${FIELD_LIMITS.perEvent} labels`)
  return event
}
