import { NatsAccess } from '../../../shared/fleet/nats.ts'
import type { Scope } from '../../base/http.ts'
import type { NatsSwitch } from './nats-switch.ts'

const PATH = '/v1/venue/nats'
const tags = ['Kiosks']
const admin = { needs: 'venue:manage', machineWide: true } as const

export function natsRoutes(scope: Scope, nats: NatsSwitch): void {
  scope.get(
    PATH,
    {
      config: admin,
      schema: { tags, summary: 'Whether the venue uses NATS, and how this kiosk fares there' },
    },
    () => nats.view(),
  )

  scope.put(
    PATH,
    {
      config: { ...admin, audit: 'kiosk.nats_on' },
      schema: { body: NatsAccess, tags, summary: 'Make the streams, and move every kiosk to NATS' },
    },
    async ({ body }) => {
      await nats.turnOn(body)
      return nats.view()
    },
  )

  scope.delete(
    PATH,
    {
      config: { ...admin, audit: 'kiosk.nats_off' },
      schema: { tags, summary: 'Move every kiosk back to the built-in host' },
    },
    async () => {
      await nats.turnOff()
      return nats.view()
    },
  )
}
