import { z } from 'zod'

export const KEY_USAGES = ['credentials', 'requests'] as const
export type KeyUsage = (typeof KEY_USAGES)[number]

export const MAX_KEY_TEXT = 32_768

export const KeyId = z
  .string()
  .min(1)
  .max(100)
  .regex(/^(?!\.+$)[!-~]+$/, 'Use printable ASCII characters, without spaces')
const Usage = z.enum(KEY_USAGES)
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

export interface KeyView {
  id: string
  usage: KeyUsage
  description: string
  default: boolean
  createdAt?: string
  publicKey: Record<string, unknown>
  /** PEM, leaf first. */
  crt: string[]
  certificate: {
    imported: boolean
    subject: string
    issuer: string
    /** When the first certificate of the chain ends. */
    expiresAt: string
    expired: boolean
    /** Whether the leaf names this tenant's URL or host, as some wallets demand. */
    namesIssuer: boolean
  }
  usedBy: { statusLists: number; configurations: string[] }
}

/** What guards the data key. `no-keychain` is a key file under a desktop that has no keychain. */
export type KeyProtection = 'keychain' | 'passphrase' | 'key-file' | 'no-keychain'
