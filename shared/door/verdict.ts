import { z } from 'zod'

export const REASONS = [
  'ok',
  'already_used',
  'revoked',
  'suspended',
  'expired',
  'not_yet_valid',
  'wrong_event',
  'wrong_tier',
  'outside_hours',
  'at_capacity',
  'too_soon',
  'not_inside',
  'unknown_code',
  'bad_signature',
  'untrusted_issuer',
  'bad_holder_proof',
  'challenge_expired',
  'stale_code',
  'replaced',
  'phone_required',
  'query_not_met',
  'status_unknown',
  'no_contact',
  'storage_error',
] as const
export type Reason = (typeof REASONS)[number]

export const Direction = z.enum(['in', 'out'])
export type Direction = z.infer<typeof Direction>

/** The form in which a pass reached the door. */
export type Medium = 'wallet' | 'printed' | 'rotating' | 'barcode' | 'desk'

export interface Verdict {
  id: string
  at: string
  lockId: string
  eventId: string
  decision: 'admit' | 'deny'
  reason: Reason
  direction: Direction
  carrier?: Medium
  pass?: { id: string; name: string; tier?: string }
  /** With `already_used` and `too_soon`: the pass's last entry. */
  earlierEntry?: { at: string; lockName: string }
  /** The name in a credential whose door does not identify its guests. It is shown, and not kept. */
  holderName?: string
  /** Admitted all the same, as the door allows. */
  flag?: 'status_unknown'
  /** An exit of a guest who was not inside. They may leave, and nothing was counted. */
  notInside?: true
  /** Decided without the venue's other kiosks, which could not be asked. */
  alone?: true
  /** Staff only asked what the door would say. Nothing was counted. */
  look?: true
  /** A login on a website. Nobody came through the door. */
  login?: true
  /** The staff member who picked the name. */
  by?: string
  /** The denial that staff set aside, and why. */
  overrode?: Reason
  remark?: string
  /** Staff took this entry or exit back, and it no longer counts. */
  undone?: { at: string; by: string }
  /** The guest's note, for those with the role `guests:read`. */
  note?: string
  /** The physical scanner that read it. */
  reader?: string
  /** Anyone on the network could have sent this, so it is logged but never shown to the queue. */
  quiet?: true
}

/** A verdict as the screen that asked for it gets it. */
export interface ScanAnswer extends Verdict {
  /** The verdict was given for this earlier scan. */
  repeatOf?: string
  /** What was read is only a part of the code that got this verdict moments ago. */
  cutOff?: true
}

export const MAX_UNSEEN_SCANS = 50

const ScanId = z.string().min(1).max(200)

/** The id that a page gives itself, so that no other screen shows the verdicts that it asks for. */
export const ScreenId = z.string().min(1).max(100)

export const Scan = z.object({
  code: z.string(),
  /** From a keyboard-mode scanner: what the physical keys would have typed on a US layout without caps lock. */
  keys: z.string().optional(),
  /** Marks a physical scanner's read. Its repeats within moments get the first one's verdict. */
  reader: z
    .object({
      name: z.string().max(200),
      /** How long the code took to arrive. A slow interface's copy began that much earlier. */
      tookMs: z.number().min(0).max(60_000).default(0),
    })
    .optional(),
  direction: Direction.default('in'),
  look: z.boolean().optional(),
  scanId: ScanId.optional(),
  screen: ScreenId.optional(),
  /** Earlier scans whose verdicts the caller could not show. A guest who got in by one of them gets that verdict. */
  unseen: z.array(ScanId).max(MAX_UNSEEN_SCANS).optional(),
})
export type Scan = z.infer<typeof Scan>

export const ScanTest = Scan.pick({ code: true, keys: true, reader: true })
