import { SECOND } from '../base/clock.ts'
import type { ClaimedPassage } from '../fleet/carrier.ts'
import { hlcOf } from '../store/journal.ts'

/** In hybrid time. A claim's verdict is written within this of the claim, since a door waits far less. */
const CLAIM_TO_VERDICT = SECOND * 1000

/** A hybrid time that no verdict of these passages, written or about to be, comes after. */
export function hlcAfter(passages: ClaimedPassage[]): number {
  return passages.reduce(
    (latest, { stamp, hlc = 0 }) =>
      stamp ? Math.max(latest, hlcOf(stamp)) : Math.max(latest, hlc) + CLAIM_TO_VERDICT,
    0,
  )
}
