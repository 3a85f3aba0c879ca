import { z } from 'zod'
import { Webhook } from './webhooks.ts'

const Json = z.record(z.string(), z.unknown())

export const CredentialConfig = z.object({
  id: z.string(),
  description: z.string().optional(),
  config: z
    .looseObject({
      format: z.string(),
      scope: z.string().optional(),
      vct: z.string().optional(),
      display: z.array(Json).optional(),
      authorization_server: z.string().optional(),
    })
    .describe("Its entry in the issuer's metadata, as it was given"),
  claims: Json.optional(),
  disclosureFrame: Json.optional(),
  vct: Json.optional(),
  schema: Json.optional(),
  keyId: z.string().optional(),
  keyBinding: z.boolean(),
  statusManagement: z.boolean(),
  lifeTime: z.number().optional().describe('Seconds'),
  claimsWebhook: Webhook.optional(),
  notificationWebhook: Webhook.optional(),
  embeddedDisclosurePolicy: Json.optional(),
  presentation_during_issuance: z.object({ type: z.string(), webhook: Webhook.optional() }).optional(),
  createdAt: z.string(),
})
export type CredentialConfig = z.infer<typeof CredentialConfig>

/** A registered wallet. Any other client id is a public client. */
const WalletClient = z.object({ clientId: z.string(), redirectUris: z.array(z.string()) })

export const IssuanceConfig = z.object({
  display: z.array(Json),
  batchSize: z.number(),
  offerLifeTime: z.number().describe('Seconds'),
  notifyWebhook: Webhook.optional(),
  dPopRequired: z.boolean(),
  walletAttestationRequired: z.boolean(),
  responseEncryptionRequired: z.boolean(),
  walletProviders: z.array(
    z.object({
      issuer: z.string().optional(),
      certificate: z.string().optional(),
      jwks: z.object({ keys: z.array(Json) }).optional(),
    }),
  ),
  walletClients: z.array(WalletClient.extend({ secretHash: z.string().optional() })),
  authServers: z.array(z.string()),
})
export type IssuanceConfig = z.infer<typeof IssuanceConfig>

export const ISSUANCE_DEFAULTS: IssuanceConfig = {
  display: [],
  batchSize: 10,
  offerLifeTime: 86_400,
  dPopRequired: false,
  walletAttestationRequired: false,
  responseEncryptionRequired: false,
  walletProviders: [],
  walletClients: [],
  authServers: [],
}

/** What a save answers: the stored thing, and what its author should know. */
export type Saved<Value> = Value & { warnings: string[] }

/** The issuance configuration as the API shows it. */
export const ShownIssuance = IssuanceConfig.extend({
  walletClients: z.array(WalletClient.extend({ hasSecret: z.boolean() })),
})
export type ShownIssuance = z.infer<typeof ShownIssuance>

/** Stands for the public URL with the tenant. */
export const PUBLIC_URL = '<PUBLIC_URL>'

export const MAX_IMAGE_BYTES = 2 * 1024 * 1024

export const StoredImage = z.object({
  key: z.string().describe('Its name, by which a display refers to it'),
  url: z.string(),
  type: z.string(),
  size: z.number(),
})
export type StoredImage = z.infer<typeof StoredImage>

/** Uploads have no folders: `hall/card.png` is kept as `hall-card.png`. */
export function imageKey(path: string): string {
  return path
    .normalize('NFC')
    .replace(/^\.?\//, '')
    .replace(/[/\\]/g, '-')
}

/** The names, best first, of the uploads that a `uri` may mean. An absolute URL means no upload. */
export function imageKeysOf(uri: string): string[] {
  const path = uri.startsWith(`${PUBLIC_URL}/`) ? uri.slice(PUBLIC_URL.length + 1) : uri
  return URL.canParse(path) ? [] : [imageKey(path), imageKey(path.split('/').at(-1) ?? '')]
}

export const LoadedFile = z.object({
  path: z.string(),
  outcome: z.enum(['saved', 'unchanged', 'refused']),
  notes: z.array(z.string()).describe('Why it was refused, or else its warnings'),
})
export type LoadedFile = z.infer<typeof LoadedFile>
