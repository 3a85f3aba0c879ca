import { z } from 'zod'
import { blankable, line } from '../base/fields.ts'
import { Extras, GivenExtras } from './extras.ts'
import { Refund } from './refund.ts'

export { PASS_VCT_PREFIX } from './pass-type.ts'

export const Guest = z.object({
  name: line(200),
  email: blankable(line(254).regex(/^[^\s@]+@[^\s@]+$/, 'must be an e-mail address')),
  tier: blankable(line(100)),
  barcode: blankable(line(1000)),
})
export type Guest = z.infer<typeof Guest>

export const NewPass = Guest.extend(GivenExtras.shape)
export type NewPass = z.infer<typeof NewPass>

/** A detail that is left out stays as it is, and a blank one is taken away. */
export const PassChange = NewPass.partial()
export type PassChange = z.infer<typeof PassChange>

export const PassStatus = z.enum(['valid', 'suspended', 'revoked'])
export type PassStatus = z.infer<typeof PassStatus>

export const Pass = z.object({
  id: z.string(),
  eventId: z.string(),
  name: z.string().describe('Empty for a walk-up, and once the guest has been erased.'),
  email: z.string().optional(),
  tier: z.string().optional(),
  barcode: z.string().optional().describe("Another system's code for the same guest."),
  ...Extras.shape,
  status: PassStatus,
  refund: Refund.optional().describe('With `suspended`: its list or ticket shop has taken the ticket back.'),
  issuedAt: z.string(),
  imported: z.literal(true).optional().describe('The guest has been on an imported list.'),
  walkUp: z.literal(true).optional().describe('It was sold at the door.'),
  enlisted: z
    .literal(true)
    .optional()
    .describe('The guest came with another credential, and was issued no pass.'),
})
export type Pass = z.infer<typeof Pass>

export const OfferLinks = z.object({
  offerUri: z.string().describe('The offer, for a wallet app.'),
  walletUrl: z.string().describe('The same offer, in the web wallet.'),
})
export type OfferLinks = z.infer<typeof OfferLinks>

export const PassWithMedia = Pass.extend({
  code: z.string().describe('The text of the printed QR code.'),
  inWallet: z.boolean(),
  ...OfferLinks.partial().shape,
}).describe('A pass with its media. The links are there while its offer can still be taken.')
export type PassWithMedia = z.infer<typeof PassWithMedia>
