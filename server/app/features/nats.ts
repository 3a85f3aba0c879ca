import { NatsSwitch } from '../../fleet/nats/nats-switch.ts'
import { natsRoutes } from '../../fleet/nats/routes.ts'
import type { Feature } from './feature.ts'

/** NATS JetStream in the place of the built-in host. */
export const nats: Feature = (parts) => {
  const natsSwitch = new NatsSwitch(parts)
  return {
    routes: (scope) => natsRoutes(scope, natsSwitch),
    ready: () => natsSwitch.start(),
    stop: () => natsSwitch.stop(),
  }
}
