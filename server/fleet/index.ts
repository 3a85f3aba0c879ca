import type { AccessParts } from '../access/index.ts'
import type { Peers } from '../base/peers.ts'
import type { CredentialParts } from '../credentials/index.ts'
import type { Basics, FeatureWith } from '../feature/feature.ts'
import type { Clocks } from './clocks.ts'
import { Fleet } from './fleet.ts'
import { LINK_PATH } from './links/path.ts'
import { PublicAddresses } from './relay/public-addresses.ts'
import { fleetRoutes } from './routes.ts'
import type { Timeouts } from './timeouts.ts'
import type { Arbiter } from './transport.ts'

export interface FleetParts {
  fleet: Fleet
  clocks: Clocks
  publicAddresses: PublicAddresses
  walletOrigin: () => string
  peers: Peers
}

interface Needs extends Basics, AccessParts, CredentialParts {
  arbiter: () => Arbiter
  timeouts?: Timeouts
  guestList: { countIssuedBy(kiosk: string): number }
}

/** The venue's other kiosks, and the built-in transport to them. */
export function openFleet(needs: Needs): FeatureWith<FleetParts> {
  const { network } = needs
  const fleet = new Fleet({ ...needs, addresses: network.kioskAddresses })
  const publicAddresses = new PublicAddresses({ ...needs, fleet })
  const peers: Peers = {
    reachable: () => fleet.members.others().flatMap(({ id }) => (fleet.reaches(id) ? id : [])),
    ask: (...question) => fleet.askInPieces(...question),
    answer: (type, answer) => void fleet.answers.set(type, (_from, body) => answer(body)),
  }
  const walletOrigin = (): string => publicAddresses.walletOrigin()
  const parts = { fleet, clocks: fleet.contacts.clocks, publicAddresses, walletOrigin, peers }
  return {
    parts,
    routes: (scope) => fleetRoutes(scope, { ...needs, ...parts }),
    ready() {
      network.listener.upgrades.set(LINK_PATH, (...upgrade) => void fleet.switchboard.accept(...upgrade))
      fleet.start()
    },
    stop: () => fleet.stop(),
  }
}
