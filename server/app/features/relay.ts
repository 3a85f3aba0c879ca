import { answerRelay } from '../../fleet/relay/answering.ts'
import { relayGuestRoutes } from '../../fleet/relay/guest-routes.ts'
import { BECOME_RELAY } from '../../fleet/relay/messages.ts'
import { relayRoutes } from '../../fleet/relay/routes.ts'
import { answerSockets } from '../../fleet/relay/sockets.ts'
import { SOCKET_PATH } from '../../login/logins.ts'
import type { Feature } from './feature.ts'

/** Being a venue's public relay, or being reached through one. */
export const relay: Feature = (parts) => {
  const { fleet, publicAddresses, displayChanged } = parts
  fleet.answers.set(BECOME_RELAY, () => publicAddresses.becomeRelay())
  publicAddresses.changed.listen(() => displayChanged.emit())
  return {
    routes: (scope) => relayRoutes(scope, parts),
    guestRoutes(scope) {
      relayGuestRoutes(scope, parts, SOCKET_PATH)
      answerRelay(scope, parts)
      answerSockets(scope, fleet)
    },
    ready: () => publicAddresses.start(),
    stop: () => publicAddresses.stop(),
  }
}
