import type { Clock } from '../../shared/base/clock.ts'
import { driftSince } from '../../shared/codes/rotating-code.ts'
import type { WalletClock } from '../../shared/codes/signed-code.ts'
import type { Fleet } from '../fleet/fleet.ts'
import type { PublicAddresses } from '../fleet/relay/public-addresses.ts'

interface Parts {
  clock: Clock
  fleet: Fleet
  publicAddresses: PublicAddresses
}

/** Phones take their time from the computer that has the web wallet. A relay gives them the host's. */
export function walletClockOf({ clock, fleet, publicAddresses }: Parts): WalletClock {
  const kiosk = (publicAddresses.relay && fleet.directory.holderOf('host')) ?? publicAddresses.home
  if (kiosk === fleet.identity.id) return { offset: 0, drift: 0 }
  const measured = fleet.contacts.clocks.lastMeasured(kiosk)
  return { offset: measured?.offset ?? 0, drift: driftSince(measured?.at, clock()) }
}
