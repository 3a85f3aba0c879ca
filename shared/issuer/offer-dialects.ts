import { z } from 'zod'

export const CURRENT_DIALECT = '1.0'
/** OID4VCI 1.0 for wallets that attest their keys. Other wallets refuse the metadata that these need. */
export const EUDI_DIALECT = 'eudi'
/** The paths of the issuer identifiers that speak 1.0. */
export const ISSUER_BASES = ['/:tenant', `/:tenant/${EUDI_DIALECT}`] as const
export const ISSUANCE_DRAFTS = ['draft13', 'draft11'] as const
export type IssuanceDraftId = (typeof ISSUANCE_DRAFTS)[number]

/** How an offer's link begins, which decides the app that a phone opens for it. */
export const OFFER_SCHEMES = {
  'openid-credential-offer': 'openid-credential-offer://',
  'haip-vci': 'haip-vci://',
  haip: 'haip://',
  talao: 'https://app.talao.co/app/download/oidc4vc',
  altme: 'https://app.altme.io/app/download/oidc4vc',
}
export type OfferScheme = keyof typeof OFFER_SCHEMES

/** How one offer is put to a wallet. */
export const LinkChoice = z.object({
  dialect: z
    .string()
    .max(20)
    .default(CURRENT_DIALECT)
    .describe('1.0, eudi, draft13, draft11, or talao, which takes no passes'),
  by: z.enum(['value', 'reference']).default('value').describe('reference gives a shorter link'),
  scheme: z.enum(Object.keys(OFFER_SCHEMES) as OfferScheme[]).optional(),
})
export type LinkChoice = z.infer<typeof LinkChoice>

export const ListedDialect = z.object({ id: z.string(), takesPasses: z.boolean(), hasSchemes: z.boolean() })
export type ListedDialect = z.infer<typeof ListedDialect>
