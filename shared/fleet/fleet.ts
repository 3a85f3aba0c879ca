import { z } from 'zod'
import { Session } from '../access/access.ts'
import { line } from '../base/fields.ts'

export const PassFate = z
  .enum(['keep', 'reissue', 'revoke'])
  .describe(
    "What becomes of a removed computer's passes. `keep`: the codes that it signed work for passes on the guest list. `reissue`: they do not, but the passes stay valid and get new codes at a desk. `revoke`: its passes are revoked too.",
  )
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
export const Contact = z.object({
  at: z.string(),
  version: z.string(),
  clockOffset: z.number().describe('How far its clock is ahead, in milliseconds.'),
  backlog: z.number().describe('How many changes it had yet to receive.'),
  awaited: z.number().describe('How many changes had yet to come from it.'),
  isBehind: z
    .boolean()
    .optional()
    .describe('It has waited too long for changes, and marks its verdicts as decided alone.'),
})
export type Contact = z.infer<typeof Contact>

export const KioskView = z.object({
  id: z.string(),
  name: z.string(),
  addresses: z.array(z.string()),
  isSelf: z.boolean(),
  isHost: z.boolean(),
  isConnected: z.boolean(),
  contact: Contact.optional(),
  passesIssued: z
    .number()
    .describe('The passes that it made, in every tenant, as far as they are known here.'),
  former: z
    .array(z.object({ id: z.string(), passesIssued: z.number() }))
    .optional()
    .describe(
      'The ids that it had before it was restored. Each can be removed, if the computer that had it is lost.',
    ),
  removed: z.object({ at: z.string(), passes: PassFate }).optional(),
})
export type KioskView = z.infer<typeof KioskView>

export const SyncStatus = z
  .enum(['single', 'together', 'behind', 'alone', 'removed'])
  .describe(
    '`single` has no other computer. `alone` cannot reach whoever takes the reservations. `behind` can, but lacks entries.',
  )
export type SyncStatus = z.infer<typeof SyncStatus>

export const FleetView = z.object({
  at: z.string().describe("The time on this computer's clock."),
  standing: SyncStatus,
  isReturning: z
    .boolean()
    .optional()
    .describe('This computer was restored from a backup, and has yet to join its venue again.'),
  carrier: z.string().describe('The transport that takes the reservations.'),
  kiosks: z.array(KioskView),
})
export type FleetView = z.infer<typeof FleetView>

export const INVITATION_PREFIX = 'gatehouse-join.'

export const Join = z.object({ invitation: z.string().max(4000), phoneAccess: z.boolean().optional() })
export type Join = z.infer<typeof Join>

export const JoinResult = FleetView.extend({
  joined: z.string().describe('The id of the computer that invited.'),
  kiosk: Session.optional().describe(
    "A session for this computer's screen, if the join took the place of the set-up.",
  ),
})
export type JoinResult = z.infer<typeof JoinResult>

export const JoinProgress = z.object({
  received: z.number().describe('Changes that have come from other computers.'),
  awaited: z.number().describe('Changes that are known to be still to come.'),
})
export type JoinProgress = z.infer<typeof JoinProgress>

export const Invitation = z.object({
  invitation: z.string(),
  expiresAt: z.string(),
  addresses: z.array(z.string()),
})
export type Invitation = z.infer<typeof Invitation>
