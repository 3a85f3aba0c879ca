import { z } from 'zod'
import { KeptList } from './status-lists.ts'
import { IssuerSettings } from './trust.ts'

export const MAX_TRUSTED_LIST_BYTES = 8 * 2 ** 20
export const MAX_REVOCATION_LIST_BYTES = 2 * 2 ** 20
export const MAX_LISTED_ANCHORS = 1000

export const base64Length = (bytes: number): number => 4 * Math.ceil(bytes / 3)

const fileOf = (bytes: number): z.ZodString =>
  z
    .string()
    .max(base64Length(bytes), `must be at most ${bytes / 2 ** 20} MB`)
    .describe(`The file in base64, of at most ${bytes / 2 ** 20} MB`)

/** One of `url` and `file`, or both: the file is then the first copy, and later ones come from the address. */
export const NewTrustedList = z
  .object({
    url: z.url({ protocol: /^https?$/, error: 'must be an http or https URL' }).max(2000),
    file: fileOf(MAX_TRUSTED_LIST_BYTES),
    certificate: z.string().max(100_000).describe("PEM: the list's signer, or an authority above it"),
    fingerprint: z
      .string()
      .max(200)
      .describe("SHA-256 of the signer's certificate in hex, as in the preview"),
    name: IssuerSettings.shape.name,
  })
  .partial()
export type NewTrustedList = z.infer<typeof NewTrustedList>

export const ListSigner = z.object({ subject: z.string(), fingerprint: z.string(), validTo: z.string() })
export type ListSigner = z.infer<typeof ListSigner>

export const ListContents = z.object({
  format: z.enum(['etsi_xml', 'etsi_json', 'vical']),
  operator: z.string(),
  signer: ListSigner,
  sequence: z.number().optional(),
  issuedAt: z.string(),
  expiresAt: z.string().optional().describe('When its operator promised the next one'),
  anchors: z.array(z.object({ name: z.string(), docTypes: z.array(z.string()).optional() })),
  leftOut: z
    .number()
    .describe('Entries that are not in good standing, issue no credentials or cannot be read'),
})
export type ListContents = z.infer<typeof ListContents>

const Freshness = KeptList.pick({ confirmedAt: true, lastError: true }).extend({
  url: z.string().optional(),
  standing: z
    .enum(['current', 'stale', 'missing'])
    .describe('Stale: past its next update, or not confirmed for 7 days if it names none. It still counts.'),
})
export type Freshness = z.infer<typeof Freshness>

export const TrustedList = Freshness.extend({
  id: z.string().describe('Also its id as a trusted issuer: a door accepts it, and it is removed, by that'),
  name: z.string(),
  signer: ListSigner.describe('The certificate that the admin gave or confirmed'),
  contents: ListContents.optional(),
})
export type TrustedList = z.infer<typeof TrustedList>

export const NewRevocationList = z.object({ file: fileOf(MAX_REVOCATION_LIST_BYTES) })

export const RevocationList = Freshness.extend({
  id: z.string(),
  issuerId: z.string(),
  authority: z.string(),
  issuedAt: z.string().optional(),
  expiresAt: z.string().optional(),
  revoked: z.number().optional(),
})
export type RevocationList = z.infer<typeof RevocationList>
