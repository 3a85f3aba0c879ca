import { MAIN_TENANT } from '../../shared/access/access.ts'
import type { Naming } from '../access/index.ts'
import type { Core } from '../door/core.ts'
import type { FeatureWith } from '../feature/feature.ts'
import { venueRoutes } from './routes.ts'

/** Set-up, joining and the venue's own settings. */
export function openVenue(core: Core): FeatureWith<{ naming: Naming }> {
  const { guestList, doors, events } = core
  const { members, directory } = core.fleet
  const naming: Naming = {
    subject(tenant, id) {
      if (tenant === MAIN_TENANT && members.find(id)) return { subjectName: directory.nameOf(id) }
      const subject = guestList.find(tenant, id) ?? doors.find(tenant, id)
      if (!subject) return { subjectName: events.find(tenant, id)?.name }
      return { subjectName: subject.name || undefined, eventName: events.find(tenant, subject.eventId)?.name }
    },
    kiosk: (id) => directory.nameOf(id),
    otherKiosk: (id) =>
      members.others().some((member) => member.id === id) ? directory.nameOf(id) : undefined,
  }
  return { parts: { naming }, routes: (scope) => venueRoutes(scope, core) }
}
