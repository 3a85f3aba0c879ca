import type { Door } from '../../../shared/door/doors.ts'
import type { SyncStatus } from '../../../shared/fleet/fleet.ts'
import { m } from '../paraglide/messages.js'

/** What staff at a door should know while it cannot ask the other kiosks, or lags behind them. */
export function syncNote(status: SyncStatus | undefined, { whenAlone }: Door): string | undefined {
  if (status === 'removed') return m.fleet_door_removed()
  return status === 'alone' || status === 'behind' ? m[`fleet_door_${status}_${whenAlone}`]() : undefined
}
