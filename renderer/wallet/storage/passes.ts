import type { HolderKey } from '../crypto/holder-key.ts'
import type { Notice } from '../protocol/v1/issuance.ts'
import { transact } from './database.ts'

export interface HeldPass {
  /** Starts with the id of the offer that brought it. */
  id: string
  credential: string
  key: HolderKey
  event: string
  venue: string
  name: string
  tier: string | undefined
  /** The site that it was taken from, unless that is one of the wallet's own venue. */
  foreignOrigin?: string
  notice?: Notice
  addedAt: number
  /** When a door last admitted it from this browser, unless it has checked out since. */
  admittedAt?: number
  /** The pass type of the event that admitted it. A season pass goes through the doors of many. */
  admittedTo?: string
}

export async function keepPass(pass: HeldPass): Promise<void> {
  await transact('readwrite', ({ passes }) => passes.put(pass))
}
