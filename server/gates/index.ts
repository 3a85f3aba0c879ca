import { MAIN_TENANT } from '../../shared/access/access.ts'
import { MINUTE } from '../../shared/base/clock.ts'
import type { GateState } from '../../shared/gates/gates.ts'
import { describeFault } from '../base/log.ts'
import type { Core } from '../door/core.ts'
import type { FeatureWith } from '../feature/feature.ts'
import type { ScannerParts } from '../scanners/index.ts'
import { SealedSetting } from '../store/vault/sealed-setting.ts'
import { Gates } from './gates.ts'
import { Relays } from './relays/relays.ts'
import { gateRoutes } from './routes.ts'

const MISS_SHOWN_FOR = 10 * MINUTE

export interface GateParts {
  gateStates: () => GateState[]
}

/** Turnstiles and gates, which this computer's admits open. */
export function openGates(parts: Core & ScannerParts): FeatureWith<GateParts> {
  const { clock, log, outbound, webhooks, doorkeeper, loadHid, portClaims } = parts
  const relays = new Relays({
    ...{ outbound, loadHid, loadSerial: () => import('serialport') },
    check: (url, addresses) => webhooks.reach.check(MAIN_TENANT, url, addresses),
  })
  const gates = new Gates({ ...parts, relays, setting: new SealedSetting(parts, 'gates') })
  portClaims.reserve(() => gates.ports)

  // Looks, repeats, a shop's check-ins and other computers' verdicts are not announced.
  doorkeeper.announced.listen((verdict) => {
    try {
      gates.openFor(verdict)
    } catch (error) {
      // The admit is on disk, and its guest must see it.
      log(`No gate could be opened: ${describeFault(error)}`)
    }
  })

  const gateStates = (): GateState[] =>
    gates
      .list()
      .filter(({ enabled }) => enabled)
      .map(({ id, name, problem, missed }) => ({
        ...{ id, name, problem: problem?.cause },
        missed: missed && clock() - Date.parse(missed.at) < MISS_SHOWN_FOR ? missed : undefined,
      }))

  return {
    parts: { gateStates },
    routes: (scope) => gateRoutes(scope, { ...parts, gates, gateStates }),
    ready: () => gates.start(),
    stop: () => gates.stop(),
  }
}
