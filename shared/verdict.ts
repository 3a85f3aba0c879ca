import { z } from 'zod'

export const REASONS = [
  'ok',
  'already_used',
  'revoked',
  'suspended',
  'expired',
  'not_yet_valid',
  'wrong_event',
  'unknown_code',
  'bad_signature',
  'untrusted_issuer',
  'bad_holder_proof',
  'challenge_expired',
  'query_not_met',
  'status_unknown',
  'storage_error',
] as const
export type Reason = (typeof REASONS)[number]

export const Direction = z.enum(['in', 'out'])
export type Direction = z.infer<typeof Direction>

/** The form in which a pass reached the door. */
export type Carrier = 'wallet' | 'printed' | 'barcode'

export interface Verdict {
  id: string
  at: string
  lockId: string
  decision: 'admit' | 'deny'
  reason: Reason
  direction: Direction
  carrier?: Carrier
  pass?: { id: string; name: string; tier?: string }
  /** With `already_used`: the entry that used the pass. */
  earlierEntry?: { at: string; lockName: string }
  /** Anyone on the network could have sent this, so it is logged but never shown to the queue. */
  quiet?: true
}

export const Scan = z.object({
  code: z.string(),
  direction: Direction.default('in'),
  scanId: z.string().min(1).max(200).optional(),
})
export type Scan = z.infer<typeof Scan>
