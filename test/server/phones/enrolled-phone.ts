import { newId } from '../../../server/base/random.ts'
import { apiOf } from '../../support/api.ts'

/** A paired device that has enrolled at a door, with short ways to make deeds and hand them in. */
export async function enrolledPhone(
  kiosk,
  event = kiosk.event,
  { name = 'Sam’s phone', role = 'door', tenant = 'main' } = {},
) {
  const session = kiosk.parts.sessions.open({ tenant, kind: 'device', id: newId(), name, role })
  const api = apiOf(kiosk.url, session.token)
  const enrolment = await api.post(`/v1/locks/${event.lockId}/phones`)
  const deed = (kind, more = {}) => ({
    kind,
    id: newId(),
    at: kiosk.clock(),
    lockId: event.lockId,
    eventId: event.id,
    ...more,
  })
  const body = (deeds, more = {}) => ({ ...enrolment, sentAt: kiosk.clock(), holds: 0, deeds, ...more })
  const admit = (pass, more = {}) =>
    deed('verdict', {
      ...{ passId: pass.id, decision: 'admit', reason: 'ok', direction: 'in', carrier: 'printed' },
      ...{ generation: 0, allowance: { limit: 1, left: 1 }, ...more },
    })
  return {
    id: enrolment.phoneId,
    api,
    deed,
    body,
    admit,
    exit: (pass, more = {}) => admit(pass, { direction: 'out', allowance: undefined, ...more }),
    deny: (reason, more = {}) => deed('verdict', { decision: 'deny', reason, direction: 'in', ...more }),
    handIn: (deeds, at = kiosk, more = {}) => apiOf(at.url).post('/auth/hand-in', body(deeds, more)),
    signOut: () => api.post('/v1/logout'),
  }
}
