import type { PassFate } from '../../shared/fleet/fleet.ts'
import type { Store } from '../store/store.ts'

/** Each removed kiosk, with the stamp of the entry that settled what becomes of its passes. */
export function stampedRemovals(
  store: Store,
): { kiosk: string; passes: PassFate; stamp: string; by: string }[] {
  return store.all('SELECT kiosk, passes, stamp, substr(stamp, 15) AS by FROM kiosk_removals')
}
