import type { Door } from '../../../shared/door/doors.ts'
import type { SyncStatus } from '../../../shared/fleet/fleet.ts'
import { m } from '../paraglide/messages.js'

/** What staff at a door should know while it cannot ask the other kiosks, or lags behind them. */
export function standingNote(standing: SyncStatus | undefined, { whenAlone }: Door): string | undefined {
  if (standing === 'removed') return m.fleet_door_removed()
  return standing === 'alone' || standing === 'behind'
    ? m[`fleet_door_${standing}_${whenAlone}`]()
    : undefined
}
