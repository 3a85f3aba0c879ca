import { LINK_PATH } from '../../fleet/links/path.ts'
import { fleetRoutes } from '../../fleet/routes.ts'
import type { Feature } from './feature.ts'

/** The venue's other kiosks, over the built-in medium. */
export const kiosks: Feature = (parts) => {
  const { fleet, network } = parts
  return {
    routes: (scope) => fleetRoutes(scope, parts),
    ready() {
      network.listener.upgrades.set(LINK_PATH, (...upgrade) => void fleet.switchboard.accept(...upgrade))
      fleet.start()
    },
    stop: () => fleet.stop(),
  }
}
