import { z } from 'zod'
import { CertificateUpload } from '../tickets/apple-wallet.ts'

export const LETS_ENCRYPT = 'https://acme-v02.api.letsencrypt.org/directory'
export const LETS_ENCRYPT_TERMS = 'https://letsencrypt.org/repository/'

const LABELS = /^(?!-)[a-z0-9-]{1,63}(?<!-)(\.(?!-)[a-z0-9-]{1,63}(?<!-))*$/

/** As a browser would send it: lower case, Punycode, and without the `https://` that was pasted along. */
function asHostName(text: string): string {
  const url = URL.parse(`https://${text.replace(/^https?:\/\//i, '')}`)
  return url && url.href === `https://${url.hostname}/` ? url.hostname.replace(/\.$/, '') : ''
}

const HostName = z
  .string()
  .trim()
  .max(253)
  .overwrite(asHostName)
  .regex(LABELS, 'must be a name such as door.example.org, without a port or a star')

const Secret = z
  .string()
  .trim()
  .regex(/^[!-~]{1,500}$/, 'must be 1 to 500 ASCII characters without spaces')
const WebUrl = z.url({ protocol: /^https?$/ }).max(2000)

export const HttpsUpload = CertificateUpload.extend({ name: HostName.optional() })
export type HttpsUpload = z.infer<typeof HttpsUpload>

export const HttpsChange = z.object({ publicPort: z.int().min(1).max(65535).nullable() })

export const DnsProvider = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('manual') }),
  z.object({
    kind: z.literal('acme-dns'),
    url: WebUrl,
    username: Secret,
    password: Secret,
    subdomain: Secret,
  }),
  z.object({
    kind: z.literal('cloudflare'),
    token: Secret,
    url: WebUrl.default('https://api.cloudflare.com/client/v4'),
  }),
  z.object({ kind: z.literal('webhook'), url: WebUrl }),
])
export type DnsProvider = z.infer<typeof DnsProvider>

export const AcmeSettings = z.object({
  name: HostName.regex(/\.[a-z][a-z0-9-]*$/, 'must be a name in a domain of yours'),
  agreeToTerms: z.literal(true, 'must be true: the certificate authority asks for it'),
  dns: DnsProvider,
  email: z.email().optional(),
  directoryUrl: z.url({ protocol: /^https$/ }).default(LETS_ENCRYPT),
  /** For a private authority, whose own address no public root vouches for. */
  directoryRoot: z
    .string()
    .max(20_000)
    .includes('BEGIN CERTIFICATE', 'must be a certificate in PEM')
    .optional(),
  externalAccount: z.object({ kid: Secret, hmacKey: Secret }).optional(),
  /** Asked for the TXT record, in place of the domain's own name servers. */
  dnsServer: z
    .string()
    .refine((text) => {
      const [, address, port = 53] = /^([^:]*)(?::(\d+))?$/.exec(text) ?? []
      return z.ipv4().safeParse(address).success && Number(port) > 0 && Number(port) < 65536
    }, 'must be an IPv4 address, with or without a port')
    .optional(),
})
export type AcmeSettings = z.infer<typeof AcmeSettings>

export interface TxtRecord {
  name: string
  value: string
}

export interface AcmeFailure {
  code: 'unreachable' | 'refused' | 'validation' | 'provider' | 'not_seen'
  /** In the words of the authority or the DNS provider. */
  detail: string
}

export interface AcmeStatus {
  name: string
  dns: DnsProvider['kind']
  directoryUrl: string
  working: boolean
  /** The record that is waited for, and the values that stand there now. */
  awaited?: TxtRecord & { found: string[] }
  failure?: AcmeFailure
  nextAttemptAt: string
}

export interface HttpsCertificate {
  name: string
  url: string
  origin: 'upload' | 'acme'
  issuer: string
  expiresAt: string
  state: 'valid' | 'expiring' | 'expired'
}

export interface HttpsStatus {
  publicUrl: string
  source: 'flag' | 'relay' | 'certificate' | 'address'
  phoneAccess: boolean
  /** Where the name should point. */
  lanAddress?: string
  port: number
  publicPort?: number
  certificate?: HttpsCertificate
  acme?: AcmeStatus
}

export const CHECKS = [
  'https',
  'resolves',
  'rebind',
  'points_here',
  'answers',
  'trusted',
  'name',
  'days',
] as const

export type CheckProblem =
  | 'plain_http'
  | 'no_record'
  | 'rebind'
  | 'loopback'
  | 'elsewhere'
  | 'forwarded'
  | 'not_listening'
  | 'no_answer'
  | 'other_server'
  | 'incomplete_chain'
  | 'untrusted'
  | 'wrong_name'
  | 'not_yet_valid'
  | 'expiring'
  | 'expired'

export interface CheckLine {
  check: (typeof CHECKS)[number]
  result: 'ok' | 'warning' | 'failed' | 'skipped'
  problem?: CheckProblem
  /** What was found: addresses, an error code, names, or the days left. */
  detail?: string
}

export interface CheckReport {
  url: string
  lines: CheckLine[]
}
