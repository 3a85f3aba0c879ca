import { z } from 'zod'
import { blankable, line } from '../base/fields.ts'
import { Webhook } from '../issuer/webhooks.ts'
import { DcqlQuery } from './dcql.ts'
import { AppLink, DraftSettings, VpDialect } from './vp-dialects.ts'

/** In seconds. */
export const REQUEST_LIFETIME = { least: 10, usual: 300, most: 86_400 }
/** In a redirect, it stands for the session's id. */
export const SESSION_PLACEHOLDER = '{sessionId}'

const MAX_ATTESTATION_LENGTH = 32 * 1024

export const RedirectUri = z
  .string()
  .max(2000)
  .refine((text) => /^https?:$/.test(URL.parse(text)?.protocol ?? ''), 'must be an http or https URL')

const JsonMembers = z.record(z.string(), z.unknown())
const Attestation = z.string().trim().min(1).max(MAX_ATTESTATION_LENGTH)

/** An attestation about the verifier, as OID4VP's `verifier_info` carries it. */
const VerifierInfo = z.object({
  format: line(100),
  data: z.union([Attestation, JsonMembers], 'must be text or an object'),
  credential_ids: blankable(z.array(z.string()).min(1).max(100)),
})
export type VerifierInfo = z.infer<typeof VerifierInfo>

const RegistrationCert = z.union(
  [
    Attestation,
    z.object({
      id: blankable(line(200)),
      jwt: blankable(Attestation),
      body: blankable(z.union([Attestation, JsonMembers])),
    }),
  ],
  'must be a JWT, or an object with one under jwt or body',
)

const RequestOptions = z.object({
  webhook: blankable(Webhook).describe(
    'Gets `{session, credentials}`, signed and retried, and may answer `{redirectUri}`',
  ),
  redirectUri: blankable(RedirectUri).describe(
    'Where the wallet goes afterwards, unless the webhook names a place. `{sessionId}` is replaced.',
  ),
  request_uri_method: blankable(z.enum(['get', 'post'])).describe('`post` names that method in the link'),
})

export const NewPresentationConfiguration = z.object({
  id: z
    .string()
    .regex(/^\w[\w.:-]{0,99}$/, 'must be 1 to 100 letters, digits and _ . : -, from a letter or digit'),
  description: blankable(line(200)),
  dcql_query: JsonMembers.describe('DCQL. `<PUBLIC_URL>` stands for the public URL with the tenant.'),
  lifeTime: blankable(z.number().int().min(REQUEST_LIFETIME.least).max(REQUEST_LIFETIME.most)).describe(
    'Seconds in which a wallet may answer; 300 unless given',
  ),
  registrationCert: blankable(RegistrationCert).describe(
    'A JWT from a registrar, alone or under `jwt` or `body`. It is sent in `verifier_info` with the format `jwt`, for the wallet to check. An object under `body` is stored and not sent.',
  ),
  verifierInfo: blankable(z.array(VerifierInfo).max(10)).describe('Further entries for `verifier_info`'),
  acceptedIssuers: blankable(z.array(z.string()).max(100)).describe(
    'Ids of trusted issuers, and `venue`. Empty means all.',
  ),
  dialect: blankable(VpDialect),
  drafts: blankable(DraftSettings),
  link: blankable(AppLink).describe("What a request's `uri` starts with: `openid4vp://` unless given"),
  ...RequestOptions.shape,
})
export type NewPresentationConfiguration = z.infer<typeof NewPresentationConfiguration>

export const PresentationConfiguration = NewPresentationConfiguration.extend({
  dcql_query: DcqlQuery,
  createdAt: z.string(),
})
export type PresentationConfiguration = z.infer<typeof PresentationConfiguration>

/** Returns nothing if the configuration only describes a certificate that a registrar has yet to make. */
export function registrationJwt({
  registrationCert: given,
}: Pick<PresentationConfiguration, 'registrationCert'>): string | undefined {
  const jwt = typeof given === 'string' ? given : (given?.jwt ?? given?.body)
  return typeof jwt === 'string' ? jwt : undefined
}

export const PresentationRequest = z.object({
  response_type: z.enum(['uri', 'qrcode']),
  requestId: z.string().max(200).describe('The id of a presentation configuration'),
  ...RequestOptions.shape,
})
export type PresentationRequest = z.infer<typeof PresentationRequest>

export const OpenedRequest = z.object({ uri: z.string(), session: z.string(), walletUrl: z.string() })
export type OpenedRequest = z.infer<typeof OpenedRequest>

/** What a session asks of a wallet. Later changes to its configuration leave it as it is. */
export const RequestTerms = z.object({
  query: DcqlQuery,
  acceptedIssuers: z.array(z.string()),
  clientName: z.string(),
  verifierInfo: z.array(VerifierInfo),
  dialect: VpDialect.optional(),
  drafts: DraftSettings.optional(),
  signerId: z.string().describe("The request's URI holds the hash of this signer's certificate"),
})
export type RequestTerms = z.infer<typeof RequestTerms>
