import type { VenueEvent } from '../../shared/events/events.ts'
import { Records } from '../store/records.ts'
import type { Storage } from '../store/storage.ts'

export const EVENT_DEFAULTS = { keyBoundOnly: false, dayEndsAt: '05:00', checkOutAtDayEnd: false }

export type Events = Records<VenueEvent>

export function openEvents(storage: Storage): Events {
  return new Records<VenueEvent>(storage, 'event', EVENT_DEFAULTS, 'fields')
}
