import { z } from 'zod'
import { line } from '../base/fields.ts'

/** Stands for the venue itself wherever a trusted issuer's id is expected. */
export const VENUE_ISSUER = 'venue'

const WebUrl = z.url({ protocol: /^https?$/, error: 'must be an http or https URL' }).max(2000)

export const IssuerSettings = z.object({
  name: line(100),
  /** Lists to keep from the start. Others are kept once a credential of this issuer names them. */
  statusLists: z.array(WebUrl).max(100),
  /** Hosts in the venue's private network from which this issuer's lists may be fetched. */
  allowedHosts: z.array(line(255)).max(50),
  /** Trust lists and federations that the admin knows this issuer to be in, for DCQL's `trusted_authorities`. */
  memberOf: z.array(z.object({ type: z.enum(['etsi_tl', 'openid_federation']), value: line(2000) })).max(20),
})
export type IssuerSettings = z.infer<typeof IssuerSettings>

/** Exactly one of `certificate`, `jwks`, `metadataUrl` and `did`. */
export const IssuerSource = z
  .object({
    /** A PEM trust anchor. */
    certificate: z.string().max(100_000),
    jwks: z.object({ keys: z.array(z.unknown()).max(100) }),
    metadataUrl: WebUrl,
    did: line(2000),
    /** The `iss` of its credentials. Needed with `jwks`; with `certificate` it narrows the anchor to that name. */
    issuer: line(2000),
  })
  .partial()
export type IssuerSource = z.infer<typeof IssuerSource>

export const NewTrustedIssuer = IssuerSource.extend(IssuerSettings.partial().shape).extend({
  /** From the preview. The issuer is refused if it resolves to anything else by now. */
  fingerprint: z.string().optional(),
})
export type NewTrustedIssuer = z.infer<typeof NewTrustedIssuer>

export interface IssuerKey {
  kid?: string
  kty: string
  crv: string
  x: string
  y?: string
}

/** What a source comes to. */
export interface ResolvedIssuer {
  issuer?: string
  anchor?: { pem: string; subject: string; validFrom: string; validTo: string; isAuthority: boolean }
  keys: IssuerKey[]
  /** Where the keys are refreshed from. */
  refreshFrom?: Pick<IssuerSource, 'metadataUrl' | 'did'>
  /** SHA-256, in hex: of the anchor's DER, or of the keys. */
  fingerprint: string
}

export interface TrustedIssuer extends ResolvedIssuer, IssuerSettings {
  id: string
}

export interface TrustedIssuerState extends TrustedIssuer {
  refreshedAt?: string
  refreshError?: { code: string; message: string }
}
