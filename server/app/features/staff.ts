import { MAIN_TENANT } from '../../../shared/access/access.ts'
import { MINUTE } from '../../../shared/base/clock.ts'
import { auditLogRoutes, type Names } from '../../access/audit-routes.ts'
import { pairingRoutes, Pairings, publicPairingRoutes } from '../../access/pairing.ts'
import { SignIns } from '../../access/sign-ins.ts'
import { signedInRoutes } from '../../access/signed-in-routes.ts'
import { closeSocketsWithSessions } from '../../access/sockets.ts'
import { staffRoutes } from '../../access/staff-routes.ts'
import { isStorageFault } from '../../store/store.ts'
import { staffUrl } from '../guest-scopes.ts'
import type { Parts } from '../parts.ts'
import type { Feature } from './feature.ts'

const SAVE_LAST_SEEN_EVERY = 10 * MINUTE

function namesOf({ guestList, doors, events, fleet }: Parts, tenant: string, id: string): Names {
  if (tenant === MAIN_TENANT && fleet.members.find(id)) return { subjectName: fleet.directory.nameOf(id) }
  const subject = guestList.find(tenant, id) ?? doors.find(tenant, id)
  if (!subject) return { subjectName: events.find(tenant, id)?.name }
  return { subjectName: subject.name || undefined, eventName: events.find(tenant, subject.eventId)?.name }
}

export const staff: Feature = (parts) => {
  const pairings = new Pairings({ ...parts, publicUrl: () => staffUrl(parts.network) })
  const signIns = new SignIns(parts, parts.sessions)
  const { members, directory } = parts.fleet
  const memberName = (id: string): string | undefined =>
    members.others().some((member) => member.id === id) ? directory.nameOf(id) : undefined

  function saveLastSeen(): void {
    try {
      parts.sessions.saveLastSeen()
    } catch (error) {
      if (!isStorageFault(error)) throw error
    }
  }
  const timer = setInterval(saveLastSeen, SAVE_LAST_SEEN_EVERY).unref()

  return {
    routes(scope) {
      closeSocketsWithSessions(scope.websocketServer, parts)
      staffRoutes(scope, parts, (id) => directory.nameOf(id))
      signedInRoutes(scope, { ...parts, signIns, memberName })
      pairingRoutes(scope, pairings)
      auditLogRoutes(scope, parts.audit, (tenant, id) => namesOf(parts, tenant, id))
    },
    publicRoutes: (scope) => publicPairingRoutes(scope, pairings),
    ready: () => signIns.reconcile(),
    stop() {
      clearInterval(timer)
      saveLastSeen()
    },
  }
}
