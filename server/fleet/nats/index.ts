import type { AccessParts } from '../../access/index.ts'
import type { CredentialParts } from '../../credentials/index.ts'
import type { Basics, Feature } from '../../feature/feature.ts'
import type { FleetParts } from '../index.ts'
import { NatsSwitch } from './nats-switch.ts'
import { natsRoutes } from './routes.ts'

/** NATS JetStream in the place of the built-in host. */
export function openNats(parts: Basics & AccessParts & CredentialParts & FleetParts): Feature {
  const natsSwitch = new NatsSwitch(parts)
  return {
    routes: (scope) => natsRoutes(scope, natsSwitch),
    ready: () => natsSwitch.start(),
    stop: () => natsSwitch.stop(),
  }
}
