import { z } from 'zod'
import type { Clock } from '../../shared/base/clock.ts'
import { IdParams } from '../../shared/base/fields.ts'
import { KioskChange, PassFate } from '../../shared/fleet/fleet.ts'
import { notFound } from '../base/errors.ts'
import type { Scope } from '../base/http.ts'
import type { Fleet } from './fleet.ts'
import { type IssuedPasses, overviewOf } from './overview.ts'

const tags = ['Kiosks']
const params = IdParams
const admin = { needs: 'venue:manage', machineWide: true } as const

export function fleetRoutes(
  scope: Scope,
  { fleet, clock, guestList }: { fleet: Fleet; clock: Clock; guestList: IssuedPasses },
): void {
  const overview = (): ReturnType<typeof overviewOf> => overviewOf(fleet, clock, guestList)

  scope.get(
    '/v1/venue/kiosks',
    { config: admin, schema: { tags, summary: "The venue's kiosks, and how each is doing" } },
    overview,
  )

  scope.post(
    '/v1/venue/invitations',
    {
      config: { ...admin, audit: 'kiosk.invited' },
      schema: { tags, summary: 'Invite a kiosk; good once, for 30 minutes' },
    },
    () => fleet.joining.invite(),
  )

  scope.patch(
    '/v1/venue/kiosks/:id',
    {
      config: { ...admin, audit: 'kiosk.changed' },
      schema: { params, body: KioskChange, tags, summary: 'Rename a kiosk, or say where it is now' },
    },
    ({ params: { id }, body: { name, address } }) => {
      if (!fleet.members.isActive(id)) throw notFound('kiosk')
      if (name) fleet.directory.name(id, name)
      if (address) fleet.directory.lookFor(id, address)
      return overview()
    },
  )

  scope.post(
    '/v1/venue/kiosks/:id/host',
    {
      config: { ...admin, audit: 'kiosk.made_host' },
      schema: { params, tags, summary: 'Make a kiosk the host' },
    },
    ({ params }) => {
      fleet.makeHost(params.id)
      return overview()
    },
  )

  scope.post(
    '/v1/venue/kiosks/:id/removal',
    {
      config: { ...admin, audit: 'kiosk.removed' },
      schema: { params, body: z.object({ passes: PassFate }), tags, summary: 'Remove a lost kiosk for good' },
    },
    ({ params, body }) => {
      fleet.remove(params.id, body.passes)
      return overview()
    },
  )
}
