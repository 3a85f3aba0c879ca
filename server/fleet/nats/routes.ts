import type { Scope } from '../../base/http.ts'
import { serve } from '../../base/serve.ts'
import type { NatsSwitch } from './nats-switch.ts'

export function natsRoutes(scope: Scope, nats: NatsSwitch): void {
  serve(scope, 'GET /v1/venue/nats', () => nats.view())

  serve(scope, 'PUT /v1/venue/nats', async ({ body }) => {
    await nats.turnOn(body)
    return nats.view()
  })

  serve(scope, 'DELETE /v1/venue/nats', async () => {
    await nats.turnOff()
    return nats.view()
  })
}
