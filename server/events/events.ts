import type { EventChange, VenueEvent } from '../../shared/events/events.ts'
import { ApiError } from '../base/errors.ts'
import { Records } from '../store/records.ts'
import type { Storage } from '../store/storage.ts'
import { changedEvent } from './event-change.ts'

export const EVENT_DEFAULTS = { keyBoundOnly: false, dayEndsAt: '05:00', checkOutAtDayEnd: false }

interface DoorOfEvent {
  id: string
  eventId: string
  name: string
}

/**
 * The venue's events, and the guest books of doors that belong to no event. A guest book holds such a door's time zone
 * and the guests whom it has identified, and has no passes. Journals and programs know it as an event that is marked
 * `forCredentials`, so `find` and `get` give it by the door's `eventId`, and rules, logs and reports work unchanged.
 */
export class Events extends Records<VenueEvent> {
  constructor(storage: Storage) {
    super(storage, 'event', { ...EVENT_DEFAULTS, shownFields: {} }, { groups: ['shownFields'] })
  }

  /** Newest first, without guest books. */
  override list(tenant: string): VenueEvent[] {
    return super.list(tenant).filter((event) => !event.forCredentials)
  }

  listWithGuestBooks(tenant: string): VenueEvent[] {
    return super.list(tenant)
  }

  /** Gives the event with a request's change, checked and not yet saved. */
  withChange(tenant: string, before: VenueEvent, change: EventChange): VenueEvent {
    const added = change.alsoAdmits?.filter((id) => !before.alsoAdmits?.includes(id)) ?? []
    if (added.some((id) => id === before.id || !this.find(tenant, id) || this.isGuestBook(tenant, id)))
      throw new ApiError(400, 'invalid_request', 'alsoAdmits: must be ids of other events')
    return changedEvent(before, change)
  }

  isGuestBook(tenant: string, id: string): boolean {
    return !!this.find(tenant, id)?.forCredentials
  }

  openGuestBook(tenant: string, { id, eventId, name }: DoorOfEvent, timeZone: string): void {
    this.save(tenant, { ...EVENT_DEFAULTS, id: eventId, lockId: id, name, timeZone, forCredentials: true })
  }
}
