import type { Direction } from '../../../shared/door/verdict.ts'
import type { Shop } from '../shop.ts'

/** An entry or an exit at one of the venue's doors. */
export interface CheckIn {
  /** The verdict's, so it is the same on every computer and at every attempt. */
  id: string
  key: string
  barcode?: string
  at: number
  direction: Direction
  /** An earlier attempt, here or on another computer, may have arrived. */
  mayBeRepeat: boolean
}

export interface Sender<Settings> {
  /** The time between two check-ins that leaves enough of the shop's rate limit for syncing. */
  gapMs: number
  /** False if the shop refuses this one for good. Throws a `SourceFailure` if it is worth another attempt. */
  send(shop: Shop, settings: Settings, checkIn: CheckIn): Promise<boolean>
}
