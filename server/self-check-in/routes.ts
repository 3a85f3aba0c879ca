import { admittedAt } from '../../shared/door/decide.ts'
import { offersSelfCheckIn } from '../../shared/self-check-in/offer.ts'
import type { SelfCheckInSettings } from '../../shared/self-check-in/self-check-in.ts'
import { ApiError } from '../base/errors.ts'
import type { Scope } from '../base/http.ts'
import { RateLimiter } from '../base/rate-limiter.ts'
import { serve } from '../base/serve.ts'
import type { Core } from '../door/core.ts'
import { isInsideAt } from '../door/party.ts'
import type { Records } from '../store/records.ts'
import { choosePass } from './pass-choice.ts'
import { type Recognised, Recogniser } from './recogniser.ts'

const MISSES_AT_A_SCREEN = { burst: 10, perMinute: 4 }
const OFF: SelfCheckInSettings = { enabled: false, proof: 'email' }

/** Each has the id of its event. */
export type SettingRecords = Records<{ id: string; settings: SelfCheckInSettings }>

export function selfCheckInRoutes(scope: Scope, parts: Core, records: SettingRecords): void {
  const { events, doorkeeper, verdictLog } = parts
  const recogniser = new Recogniser(parts)
  const misses = new RateLimiter(parts.clock, MISSES_AT_A_SCREEN)
  const settingsOf = (tenant: string, eventId: string): SelfCheckInSettings =>
    records.find(tenant, eventId)?.settings ?? OFF

  /** After a lost answer the guest gets the same pass again, and not their companion's. */
  function unseenPass(
    tenant: string,
    lockId: string,
    guest: Recognised,
    unseen: string[],
  ): string | undefined {
    return unseen
      .map((scanId) => verdictLog.ofScan(tenant, lockId, scanId))
      .flatMap((verdict) => (verdict?.decision === 'admit' && verdict.pass ? verdict.pass.id : []))
      .findLast((id) => guest.own.includes(id) || guest.companions.includes(id))
  }

  serve(scope, 'GET /v1/events/:id/self-check-in', ({ principal: { tenant }, params }) =>
    settingsOf(tenant, events.get(tenant, params.id).id),
  )

  serve(scope, 'PUT /v1/events/:id/self-check-in', ({ principal: { tenant }, params, body }) => {
    return records.save(tenant, { id: events.get(tenant, params.id).id, settings: body }).settings
  })

  serve(scope, 'POST /v1/locks/:id/self-check-ins', async ({ principal, params: { id: lockId }, body }) => {
    const { tenant } = principal
    const eventDoor = doorkeeper.eventDoor(tenant, lockId)
    const { event } = eventDoor
    const settings = settingsOf(tenant, event.id)
    if (!offersSelfCheckIn(settings, eventDoor))
      throw new ApiError(409, 'self_check_in_off', 'This door does not offer self check-in.')

    // By the caller, since a page chooses its own screen id.
    const caller = [tenant, principal.id].join()
    misses.charge(caller)
    const guest = recogniser.recognise(tenant, admittedAt(event), body, settings)
    const passId =
      guest &&
      (unseenPass(tenant, lockId, guest, body.unseen ?? []) ??
        choosePass(guest, (id) => ({
          id,
          reason: doorkeeper.foresee(tenant, lockId, id).reason,
          inside: isInsideAt(parts, tenant, id, { eventId: event.id, lockId }),
        })))
    if (!passId)
      throw new ApiError(422, 'guest_not_recognised', 'Nobody can be checked in with these details.')
    misses.refund(caller)
    return parts.verdictFor(principal, await doorkeeper.selfCheckIn(principal, lockId, passId, body))
  })
}
