import { z } from 'zod'
import { blankable, line } from '../base/fields.ts'

export { PASS_VCT_PREFIX } from './pass-type.ts'

export const Guest = z.object({
  name: line(200),
  email: blankable(line(254).regex(/^[^\s@]+@[^\s@]+$/, 'must be an e-mail address')),
  tier: blankable(line(100)),
  barcode: blankable(line(1000)),
})
export type Guest = z.infer<typeof Guest>

/** A field that is left out stays as it is, and a blank one is taken away. */
export const GuestChange = Guest.partial()
export type GuestChange = z.infer<typeof GuestChange>

export const PassStatus = z.enum(['valid', 'suspended', 'revoked'])
export type PassStatus = z.infer<typeof PassStatus>

export interface Pass extends Guest {
  id: string
  eventId: string
  status: PassStatus
  issuedAt: string
}

export interface OfferLinks {
  offerUri: string
  walletUrl: string
}

/** A pass with what carries it. The links are there while its offer can still be taken. */
export interface PassWithMedia extends Pass, Partial<OfferLinks> {
  code: string
  inWallet: boolean
}
