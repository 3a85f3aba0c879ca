import { z } from 'zod'
import { CertificateUpload } from '../tickets/apple-wallet.ts'

export const LETS_ENCRYPT = 'https://acme-v02.api.letsencrypt.org/directory'
export const LETS_ENCRYPT_TERMS = 'https://letsencrypt.org/repository/'

const LABELS = /^(?!-)[a-z0-9-]{1,63}(?<!-)(\.(?!-)[a-z0-9-]{1,63}(?<!-))*$/

/** Gives the name as a browser would send it: in lower case and Punycode, and without a pasted `https://`. */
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

export const HttpsUpload = CertificateUpload.extend({
  name: HostName.optional().describe('The name that phones will use. A wildcard certificate needs it.'),
})
export type HttpsUpload = z.infer<typeof HttpsUpload>

export const HttpsChange = z.object({
  publicPort: z
    .int()
    .min(1)
    .max(65535)
    .nullable()
    .describe('Null for the port on which this computer listens.'),
})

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
  directoryRoot: z
    .string()
    .max(20_000)
    .includes('BEGIN CERTIFICATE', 'must be a certificate in PEM')
    .optional()
    .describe('The root of a private authority, for when no public root vouches for `directoryUrl`.'),
  externalAccount: z.object({ kid: Secret, hmacKey: Secret }).optional(),
  dnsServer: z
    .string()
    .refine((text) => {
      const [, address, port = 53] = /^([^:]*)(?::(\d+))?$/.exec(text) ?? []
      return z.ipv4().safeParse(address).success && Number(port) > 0 && Number(port) < 65536
    }, 'must be an IPv4 address, with or without a port')
    .optional()
    .describe("The server to ask for the TXT record, in place of the domain's own name servers."),
})
export type AcmeSettings = z.infer<typeof AcmeSettings>

export const TxtRecord = z.object({ name: z.string(), value: z.string() })
export type TxtRecord = z.infer<typeof TxtRecord>

export const AcmeFailure = z.object({
  code: z.enum(['unreachable', 'refused', 'validation', 'provider', 'not_seen']),
  detail: z.string().describe('In the words of the authority or the DNS provider.'),
})
export type AcmeFailure = z.infer<typeof AcmeFailure>

export const AcmeStatus = z.object({
  name: z.string(),
  dns: z.enum(DnsProvider.options.map(({ shape }) => shape.kind.value)),
  directoryUrl: z.string(),
  working: z.boolean(),
  awaited: TxtRecord.extend({ found: z.array(z.string()) })
    .optional()
    .describe('The TXT record that must be set, and the values that it has at present.'),
  failure: AcmeFailure.optional(),
  nextAttemptAt: z.iso.datetime(),
})
export type AcmeStatus = z.infer<typeof AcmeStatus>

export const HttpsCertificate = z.object({
  name: z.string(),
  url: z.string(),
  origin: z.enum(['upload', 'acme']),
  issuer: z.string(),
  expiresAt: z.iso.datetime(),
  state: z.enum(['valid', 'expiring', 'expired']),
})
export type HttpsCertificate = z.infer<typeof HttpsCertificate>

export const HttpsStatus = z.object({
  publicUrl: z.string(),
  source: z.enum(['flag', 'relay', 'certificate', 'address']).describe('What gives `publicUrl`.'),
  phoneAccess: z.boolean(),
  lanAddress: z.string().optional().describe('The address to which the name should point.'),
  port: z.int(),
  publicPort: z.int().optional(),
  certificate: HttpsCertificate.optional(),
  acme: AcmeStatus.optional(),
})
export type HttpsStatus = z.infer<typeof HttpsStatus>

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

export const CheckProblem = z.enum([
  'plain_http',
  'no_record',
  'rebind',
  'loopback',
  'elsewhere',
  'forwarded',
  'not_listening',
  'no_answer',
  'other_server',
  'incomplete_chain',
  'untrusted',
  'wrong_name',
  'not_yet_valid',
  'expiring',
  'expired',
])
export type CheckProblem = z.infer<typeof CheckProblem>

export const CheckLine = z.object({
  check: z.enum(CHECKS),
  result: z.enum(['ok', 'warning', 'failed', 'skipped']),
  problem: CheckProblem.optional(),
  detail: z
    .string()
    .optional()
    .describe('What was found: addresses, an error code, names, or the days left.'),
})
export type CheckLine = z.infer<typeof CheckLine>

export const CheckReport = z.object({ url: z.string(), lines: z.array(CheckLine) })
export type CheckReport = z.infer<typeof CheckReport>

export const StaffCertificate = z.object({
  name: z.string().describe("What a phone's settings list the root as."),
  fingerprint: z.string().describe("The root's SHA-256, in pairs of hex digits with colons between."),
  url: z.string().describe('The IP address at which the caller gets a certificate under this root.'),
  coversUrl: z
    .boolean()
    .describe('False outside the private ranges, where installing the root does not help.'),
  trustedUrl: z
    .string()
    .optional()
    .describe('An https address for staff that needs no root, if there is one.'),
})
export type StaffCertificate = z.infer<typeof StaffCertificate>
