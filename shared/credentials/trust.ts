import { z } from 'zod'
import { line } from '../base/fields.ts'
import { Failure } from './status-lists.ts'

/** Stands for the venue itself wherever a trusted issuer's id is expected. */
export const VENUE_ISSUER = 'venue'

const WebUrl = z.url({ protocol: /^https?$/, error: 'must be an http or https URL' }).max(2000)

export const IssuerSettings = z.object({
  name: line(100),
  statusLists: z
    .array(WebUrl)
    .max(100)
    .describe('Lists to keep from the start. Others are kept once a credential of this issuer names them.'),
  allowedHosts: z
    .array(line(255))
    .max(50)
    .describe("Hosts in the venue's private network from which this issuer's lists may be fetched"),
  memberOf: z
    .array(z.object({ type: z.enum(['etsi_tl', 'openid_federation']), value: line(2000) }))
    .max(20)
    .describe(
      "Trust lists and federations that the admin knows this issuer to be in, for DCQL's `trusted_authorities`",
    ),
})
export type IssuerSettings = z.infer<typeof IssuerSettings>

/** Exactly one of `certificate`, `jwks`, `metadataUrl` and `did`. */
export const IssuerSource = z
  .object({
    certificate: z.string().max(100_000).describe('A PEM trust anchor'),
    jwks: z.object({ keys: z.array(z.unknown()).max(100) }),
    metadataUrl: WebUrl.describe(
      "The issuer's URL, a well-known document of it with `jwks` or `jwks_uri`, or another Gatehouse's plain address",
    ),
    did: line(2000).describe('A did:web, did:key or did:jwk'),
    issuer: line(2000).describe(
      'The `iss` of its credentials. Needed with `jwks`; with `certificate` it narrows the anchor to that name.',
    ),
  })
  .partial()
export type IssuerSource = z.infer<typeof IssuerSource>

export const NewTrustedIssuer = IssuerSource.extend(IssuerSettings.partial().shape).extend({
  fingerprint: z
    .string()
    .optional()
    .describe('From the preview. The issuer is refused if it resolves to anything else.'),
})
export type NewTrustedIssuer = z.infer<typeof NewTrustedIssuer>

export const IssuerKey = z.object({
  kid: z.string().optional(),
  kty: z.string(),
  crv: z.string().optional(),
  x: z.string().optional(),
  y: z.string().optional(),
  n: z.string().optional(),
  e: z.string().optional(),
})
export type IssuerKey = z.infer<typeof IssuerKey>

/** The name and keys that an `IssuerSource` leads to. */
export const ResolvedIssuer = z.object({
  issuer: z.string().optional(),
  anchor: z
    .object({
      pem: z.string(),
      subject: z.string(),
      validFrom: z.string(),
      validTo: z.string(),
      isAuthority: z.boolean(),
    })
    .optional(),
  keys: z.array(IssuerKey),
  refreshFrom: IssuerSource.pick({ metadataUrl: true, did: true })
    .optional()
    .describe('Where the keys are fetched from, every 6 hours and when a signature does not fit them'),
  publishedLists: z
    .array(z.string())
    .optional()
    .describe('The status lists that the issuer says it has. They are kept, and looked up with its keys.'),
  fingerprint: z.string().describe("SHA-256, in hex: of the anchor's DER, or of the keys"),
})
export type ResolvedIssuer = z.infer<typeof ResolvedIssuer>

export const TrustedIssuer = ResolvedIssuer.extend({
  id: z.string(),
  ...IssuerSettings.shape,
  // A name that was taken from the issuer's certificate or URL has not passed the checks of a typed one.
  name: z.string(),
})
export type TrustedIssuer = z.infer<typeof TrustedIssuer>

export const IssuerPreview = ResolvedIssuer.extend({
  before: TrustedIssuer.pick({ id: true, name: true, statusLists: true, allowedHosts: true, memberOf: true })
    .optional()
    .describe(
      'If the issuer is or has been trusted. Trusting it again keeps this id, and so its doors and guests.',
    ),
})
export type IssuerPreview = z.infer<typeof IssuerPreview>

export const TrustedIssuerState = TrustedIssuer.extend({
  refreshedAt: z.string().optional(),
  refreshError: Failure.optional(),
})
export type TrustedIssuerState = z.infer<typeof TrustedIssuerState>
