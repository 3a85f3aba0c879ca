import { z } from 'zod'
import { blankable, line } from '../base/fields.ts'
import { Webhook } from '../issuer/webhooks.ts'
import type { DcqlQuery } from './dcql.ts'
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
  webhook: blankable(Webhook),
  redirectUri: blankable(RedirectUri),
  request_uri_method: blankable(z.enum(['get', 'post'])),
})

export const NewPresentationConfiguration = z.object({
  id: z
    .string()
    .regex(/^\w[\w.:-]{0,99}$/, 'must be 1 to 100 letters, digits and _ . : -, from a letter or digit'),
  description: blankable(line(200)),
  dcql_query: JsonMembers,
  lifeTime: blankable(z.number().int().min(REQUEST_LIFETIME.least).max(REQUEST_LIFETIME.most)),
  registrationCert: blankable(RegistrationCert),
  verifierInfo: blankable(z.array(VerifierInfo).max(10)),
  /** Ids of trusted issuers, and `venue`. Empty means all. */
  acceptedIssuers: blankable(z.array(z.string()).max(100)),
  dialect: blankable(VpDialect),
  drafts: blankable(DraftSettings),
  /** What a request's `uri` starts with: `openid4vp://` unless given. */
  link: blankable(AppLink),
  ...RequestOptions.shape,
})
export type NewPresentationConfiguration = z.infer<typeof NewPresentationConfiguration>

export interface PresentationConfiguration extends Omit<NewPresentationConfiguration, 'dcql_query'> {
  dcql_query: DcqlQuery
  createdAt: string
}

/** Nothing where the certificate is only described, as for a registrar to make. */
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

export interface OpenedRequest {
  uri: string
  session: string
  walletUrl: string
}

/** What a session asks of a wallet. Later changes to its configuration leave it as it is. */
export interface RequestTerms {
  query: DcqlQuery
  acceptedIssuers: string[]
  clientName: string
  verifierInfo: VerifierInfo[]
  dialect?: VpDialect
  drafts?: DraftSettings
  /** The request's URI holds the hash of this signer's certificate. */
  signerId: string
}
