import type { JsonObject } from '../base/json.ts'
import type { Webhook } from './webhooks.ts'

export interface CredentialConfig {
  id: string
  description?: string
  /** Its entry in the issuer's metadata, as it was given. */
  config: {
    format: string
    scope?: string
    vct?: string
    display?: JsonObject[]
    authorization_server?: string
  } & JsonObject
  claims?: JsonObject
  disclosureFrame?: JsonObject
  vct?: JsonObject
  schema?: JsonObject
  keyId?: string
  keyBinding: boolean
  statusManagement: boolean
  /** Seconds. */
  lifeTime?: number
  claimsWebhook?: Webhook
  notificationWebhook?: Webhook
  embeddedDisclosurePolicy?: JsonObject
  /** `type` is the id of a presentation configuration. */
  presentation_during_issuance?: { type: string; webhook?: Webhook }
  createdAt: string
}

export interface IssuanceConfig {
  display: JsonObject[]
  batchSize: number
  /** Seconds for which an offer can be taken. */
  offerLifeTime: number
  notifyWebhook?: Webhook
  /** These bind configured credentials only: a pass's offer always works without them. */
  dPopRequired: boolean
  walletAttestationRequired: boolean
  responseEncryptionRequired: boolean
  /** The wallet providers whose attestations count: a PEM trust anchor, or a JWK set. */
  walletProviders: { issuer?: string; certificate?: string; jwks?: { keys: JsonObject[] } }[]
  /** Registered wallets. Any other client id is a public client. */
  walletClients: { clientId: string; secretHash?: string; redirectUris: string[] }[]
  /** The issuer identifiers of outside authorization servers. */
  authServers: string[]
}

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
export type ShownIssuance = Omit<IssuanceConfig, 'walletClients'> & {
  walletClients: { clientId: string; redirectUris: string[]; hasSecret: boolean }[]
}

/** Stands for the public URL with the tenant. */
export const PUBLIC_URL = '<PUBLIC_URL>'

export const MAX_IMAGE_BYTES = 2 * 1024 * 1024

export interface StoredImage {
  /** Its name, by which a display refers to it. */
  key: string
  url: string
  type: string
  size: number
}

/** Uploads have no folders: `hall/card.png` is kept as `hall-card.png`. */
export function imageKey(path: string): string {
  return path
    .normalize('NFC')
    .replace(/^\.?\//, '')
    .replace(/[/\\]/g, '-')
}

/** The names, best first, of the uploads that a `uri` may mean. A URL of its own means none. */
export function imageKeysOf(uri: string): string[] {
  const path = uri.startsWith(`${PUBLIC_URL}/`) ? uri.slice(PUBLIC_URL.length + 1) : uri
  return URL.canParse(path) ? [] : [imageKey(path), imageKey(path.split('/').at(-1) ?? '')]
}

export interface LoadedFile {
  path: string
  outcome: 'saved' | 'unchanged' | 'refused'
  /** Why it was refused, or else its warnings. */
  notes: string[]
}
