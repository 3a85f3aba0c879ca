import type { Clock } from '../../shared/base/clock.ts'
import { notFound } from '../base/errors.ts'
import type { Scope } from '../base/http.ts'
import { serve } from '../base/serve.ts'
import type { Fleet } from './fleet.ts'
import { type IssuedPasses, overviewOf } from './overview.ts'

export function fleetRoutes(
  scope: Scope,
  { fleet, clock, guestList }: { fleet: Fleet; clock: Clock; guestList: IssuedPasses },
): void {
  const overview = (): ReturnType<typeof overviewOf> => overviewOf(fleet, clock, guestList)

  serve(scope, 'GET /v1/venue/kiosks', overview)

  serve(scope, 'POST /v1/venue/invitations', () => fleet.joining.invite())

  serve(scope, 'PATCH /v1/venue/kiosks/:id', ({ params: { id }, body: { name, address } }) => {
    if (!fleet.members.isActive(id)) throw notFound('kiosk')
    if (name) fleet.directory.name(id, name)
    if (address) fleet.directory.lookFor(id, address)
    return overview()
  })

  serve(scope, 'POST /v1/venue/kiosks/:id/host', ({ params }) => {
    fleet.makeHost(params.id)
    return overview()
  })

  serve(scope, 'POST /v1/venue/kiosks/:id/removal', ({ params, body }) => {
    fleet.remove(params.id, body.passes)
    return overview()
  })
}
