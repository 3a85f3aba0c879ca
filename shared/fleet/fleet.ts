import { z } from 'zod'
import type { Session } from '../access/access.ts'
import { line } from '../base/fields.ts'

/**
 * What becomes of a removed kiosk's passes. `keep`: the codes that it signed work for passes on the guest list.
 * `reissue`: they do not, but the passes stay valid and get new codes at a desk. `revoke`: its passes are revoked too.
 */
export const PassFate = z.enum(['keep', 'reissue', 'revoke'])
export type PassFate = z.infer<typeof PassFate>

export const KioskAddress = z
  .string()
  .max(200)
  .refine(
    (text) => /^https?:\/\/[^/?#@\s]+\/?$/i.test(text) && URL.canParse(text),
    'must be such as http://192.168.1.20:4680',
  )
  .transform((text) => new URL(text).origin)

export const KioskChange = z.object({ name: line(100), address: KioskAddress }).partial()

/** In milliseconds. */
export const TOLERATED_CLOCK_OFFSET = 60_000

/** What one kiosk last heard from another. */
export interface Contact {
  at: string
  version: string
  /** How far its clock is ahead, in milliseconds. */
  clockOffset: number
  /** Changes that it had yet to receive, and changes of its knowledge that had yet to come from it. */
  backlog: number
  awaited: number
  /** It has waited too long for changes, and marks its verdicts as alone. */
  isBehind?: boolean
}

export interface KioskView {
  id: string
  name: string
  addresses: string[]
  isSelf: boolean
  isHost: boolean
  isConnected: boolean
  contact?: Contact
  /** Those whose first entry is its own, in every tenant, as far as they are known here. */
  passesIssued: number
  /** The ids that it had before it was restored. Each can be removed, if the computer that had it is lost. */
  former?: { id: string; passesIssued: number }[]
  removed?: { at: string; passes: PassFate }
}

/** `single` has no other kiosk. `alone` cannot reach whoever takes the claims. `behind` can, but lacks entries. */
export type SyncStatus = 'single' | 'together' | 'behind' | 'alone' | 'removed'

export interface FleetView {
  /** The time on this kiosk's clock. */
  at: string
  standing: SyncStatus
  /** This kiosk was restored from a backup, and has yet to join its venue again. */
  isReturning?: boolean
  /** What takes the claims. */
  carrier: string
  kiosks: KioskView[]
}

export const INVITATION_PREFIX = 'gatehouse-join.'

export const Join = z.object({ invitation: z.string().max(4000), phoneAccess: z.boolean().optional() })
export type Join = z.infer<typeof Join>

export interface JoinResult extends FleetView {
  /** The id of the kiosk that invited. */
  joined: string
  /** For this computer's screen, where the join took the place of the set-up. */
  kiosk?: Session
}

/** In changes: those that have come from other kiosks, and those that are known to be still to come. */
export interface JoinProgress {
  received: number
  awaited: number
}

export interface Invitation {
  invitation: string
  expiresAt: string
  addresses: string[]
}
