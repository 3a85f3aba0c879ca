import { z } from 'zod'

export const KEY_USAGES = ['credentials', 'requests'] as const
export type KeyUsage = (typeof KEY_USAGES)[number]

export const MAX_KEY_TEXT = 32_768

export const KeyId = z
  .string()
  .min(1)
  .max(100)
  .regex(/^(?!\.+$)[!-~]+$/, 'Use printable ASCII characters, without spaces')
const Usage = z
  .enum(KEY_USAGES)
  .describe(
    '`credentials` signs passes, other credentials, status lists and issuer metadata; `requests` signs OID4VP requests',
  )
const Description = z.string().trim().max(200)
const Text = z.string().max(MAX_KEY_TEXT)
const Chain = z.union([Text, z.array(Text).max(10)])

export const KeyGeneration = z.strictObject({
  id: KeyId.optional(),
  usage: Usage.optional(),
  description: Description.optional(),
})
export type KeyGeneration = z.infer<typeof KeyGeneration>

export const KeyImport = KeyGeneration.extend({
  privateKey: z
    .union([z.record(z.string(), z.unknown()), Text])
    .describe('A P-256 private key: a JWK, or the text of a JWK or PEM file'),
  crt: Chain.nullish().describe('Its certificates in PEM, leaf first'),
})
export type KeyImport = z.infer<typeof KeyImport>

export const NewKey = KeyImport.partial({ privateKey: true })

export const KeyChange = z.object({
  description: Description.optional(),
  crt: Chain.nullish().describe("New certificates in PEM, leaf first; null returns to the venue's authority"),
  default: z.boolean().optional(),
  privateKey: z.never('A key cannot be replaced. Import the new one under another id').optional(),
})
export type KeyChange = z.infer<typeof KeyChange>

export const KeyRotation = z.strictObject({ usage: Usage.optional(), description: Description.optional() })

const NamePart = z.string().trim().min(1).max(64)
export const RequestSubject = z.object({
  commonName: NamePart.optional().describe('The host of the public URL, unless given'),
  organization: NamePart.optional(),
  country: z
    .string()
    .regex(/^[A-Z]{2}$/, 'Give two capital letters, such as DE')
    .optional(),
})
export type RequestSubject = z.infer<typeof RequestSubject>

export const KeyView = z.object({
  id: z.string(),
  usage: Usage,
  description: z.string(),
  default: z.boolean(),
  createdAt: z.string().optional(),
  publicKey: z.record(z.string(), z.unknown()).describe('A JWK'),
  crt: z.array(z.string()).describe('PEM, leaf first'),
  certificate: z.object({
    imported: z.boolean(),
    subject: z.string(),
    issuer: z.string(),
    expiresAt: z.string().describe('When the first certificate of the chain ends'),
    expired: z.boolean(),
    namesIssuer: z
      .boolean()
      .describe("Whether the leaf names this tenant's URL or host, as some wallets demand"),
  }),
  usedBy: z.object({ statusLists: z.number(), configurations: z.array(z.string()) }),
})
export type KeyView = z.infer<typeof KeyView>

export const KeyProtection = z
  .enum(['keychain', 'passphrase', 'key-file', 'no-keychain'])
  .describe('What guards the data key. `no-keychain` is a key file under a desktop that has no keychain.')
export type KeyProtection = z.infer<typeof KeyProtection>
