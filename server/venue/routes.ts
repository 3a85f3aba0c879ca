import { FIRST_ADMIN } from '../../shared/access/access.ts'
import type { Venue } from '../../shared/venue/venue.ts'
import { requireMain } from '../access/guard.ts'
import { hashPassword } from '../access/passwords.ts'
import { OWN_SCREEN } from '../access/sessions.ts'
import type { Core } from '../door/core.ts'
import { ApiError } from '../base/errors.ts'
import type { Scope } from '../base/http.ts'
import { newId } from '../base/random.ts'
import { serve } from '../base/serve.ts'
import { createEventWithDoor } from '../door/doors.ts'
import { joinProgressOf, overviewOf } from '../fleet/overview.ts'

export function refuseSecondSetup({ accounts, fleet }: Core): void {
  if (accounts.isSetUp()) throw new ApiError(409, 'already_set_up', 'This computer is already set up.')
  if (fleet.joining.isJoining)
    throw new ApiError(409, 'already_joining', 'This computer is joining a venue now.')
}

export function venueRoutes(scope: Scope, parts: Core): void {
  const { store, tenants, accounts, sessions, network, fleet, clock } = parts

  function describeVenue(tenant: string): Venue {
    const { phoneAccess, phoneAccessFixed } = network
    const { name, language } = tenants.get(tenant)
    return { name, language, phoneAccess, phoneAccessFixed, publicUrl: network.publicUrl() }
  }

  serve(scope, 'POST /v1/setup', async ({ principal: { tenant }, body, headers }) => {
    const origin = { userAgent: headers['user-agent'] }
    const password = await hashPassword(body.password)
    refuseSecondSetup(parts)
    await network.setPhoneAccess(body.phoneAccess)
    return store.transaction(() => {
      refuseSecondSetup(parts)
      tenants.change(tenant, { name: body.venueName, language: body.language })
      const admin = accounts.staff.save(tenant, { id: newId(), name: FIRST_ADMIN, role: 'admin', password })
      return {
        event: createEventWithDoor(parts, tenant, {
          name: body.eventName,
          timeZone: body.timeZone,
          startsAt: body.startsAt,
          place: body.place,
        }),
        admin: sessions.open({ tenant, kind: 'staff', id: admin.id }, origin),
        kiosk: sessions.open({ tenant, kind: 'kiosk', id: OWN_SCREEN }, origin),
      }
    })
  })

  serve(scope, 'POST /v1/venue/join', async ({ principal: { tenant, kind, id, roles }, body, headers }) => {
    // Joining brings in another venue's admins, which an old set-up link must not do to a kiosk at work.
    if (!roles.includes('venue:manage')) refuseSecondSetup(parts)
    if (body.phoneAccess !== undefined) await network.setPhoneAccess(body.phoneAccess)
    const joined = await fleet.joining.join(body.invitation)
    const result = { joined, ...(await overviewOf(fleet, clock, parts.guestList)) }
    // A venue that scripts made may have no staff, and then the set-up is still to be done.
    if (kind !== 'installer' || !accounts.isSetUp()) return result
    return store.transaction(() => {
      sessions.endAllOf(tenant, id)
      const origin = { userAgent: headers['user-agent'] }
      return { ...result, kiosk: sessions.open({ tenant, kind: 'kiosk', id: OWN_SCREEN }, origin) }
    })
  })

  serve(scope, 'GET /v1/venue/join', () => joinProgressOf(fleet))

  serve(scope, 'GET /v1/venue', ({ principal }) => describeVenue(principal.tenant))

  serve(scope, 'PATCH /v1/venue', async ({ principal, body: { phoneAccess, ...change } }) => {
    const { tenant } = principal
    if (phoneAccess !== undefined) {
      requireMain(principal)
      await network.setPhoneAccess(phoneAccess)
    }
    tenants.change(tenant, change)
    return describeVenue(tenant)
  })

  serve(scope, 'GET /v1/venue/reachability', () => network.reachability())
}
