import type { AccessParts } from '../../access/index.ts'
import type { CredentialParts } from '../../credentials/index.ts'
import type { Basics, Feature } from '../../feature/feature.ts'
import type { FleetParts } from '../index.ts'
import { answerRelay } from './answering.ts'
import { relayGuestRoutes } from './guest-routes.ts'
import { BECOME_RELAY } from './messages.ts'
import { relayRoutes } from './routes.ts'
import { answerSockets } from './sockets.ts'

/** Lets this server be a venue's public relay, or be reached through one. */
export function openRelay(parts: Basics & AccessParts & CredentialParts & FleetParts): Feature {
  const { fleet, publicAddresses, displayChanged } = parts
  fleet.answers.set(BECOME_RELAY, () => publicAddresses.becomeRelay())
  publicAddresses.changed.listen(() => displayChanged.emit())
  return {
    routes: (scope) => relayRoutes(scope, parts),
    guestRoutes(scope) {
      relayGuestRoutes(scope, parts)
      answerRelay(scope, parts)
      answerSockets(scope, fleet)
    },
    ready: () => publicAddresses.start(),
    stop: () => publicAddresses.stop(),
  }
}
