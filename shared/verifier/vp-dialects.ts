import { z } from 'zod'

export const VP_DRAFTS = ['draft20', 'draft18'] as const
export const VpDraft = z.enum(VP_DRAFTS)
export type VpDraft = z.infer<typeof VpDraft>

export const VpDialect = z.enum(['1.0', ...VP_DRAFTS])
export type VpDialect = z.infer<typeof VpDialect>

const Passing = z.enum(['value', 'reference'])

/** How a request is put in the drafts. It is stored whole: a field that is left out takes its default. */
export const DraftSettings = z.strictObject({
  clientIdScheme: z
    .enum(['did', 'x509_san_dns', 'verifier_attestation', 'redirect_uri'])
    .default('did')
    .describe('With `redirect_uri`, requests are not signed'),
  didMethod: z.enum(['key', 'jwk']).default('key').describe('For the DID of the key that signs requests'),
  attestation: z
    .string()
    .trim()
    .max(8000)
    .default('')
    .describe(
      'A verifier attestation JWT whose `cnf.jwk` is the key that signs requests. Its `sub` is the client id.',
    ),
  requestBy: Passing.default('reference'),
  definitionBy: Passing.default('value'),
  metadataBy: Passing.default('value'),
  responseMode: z.enum(['direct_post', 'direct_post.jwt']).default('direct_post'),
  encryptResponse: z
    .boolean()
    .default(false)
    .describe(
      'With `direct_post.jwt`, asks for an encrypted answer in place of a signed one. Talao cannot give one.',
    ),
  responseType: z.enum(['vp_token', 'id_token', 'id_token vp_token']).default('vp_token'),
  acceptKeyAlone: z
    .boolean()
    .default(false)
    .describe(
      'Takes a self-issued `id_token` with no credential. Anyone can make one. The response type `id_token` needs this.',
    ),
})
export type DraftSettings = z.infer<typeof DraftSettings>

export const AppLink = z.enum([
  'openid4vp',
  'haip-vp',
  'haip',
  'av',
  'openid',
  'openid-vc',
  'siopv2',
  'talao',
  'altme',
])
export type AppLink = z.infer<typeof AppLink>

/** The query string of a challenge's link in each dialect that it can be answered in. `av` is for the EU's age app. */
export const DialectLinks = z.partialRecord(z.enum([...VpDialect.options, 'av']), z.string())
export type DialectLinks = z.infer<typeof DialectLinks>
