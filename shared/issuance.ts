import type { JsonObject } from './json.ts'
import type { Webhook } from './webhooks.ts'

export interface CredentialConfig {
  id: string
  description?: string
  /** Its entry in the issuer's metadata, as it was given. */
  config: { format: string; scope?: string; vct?: string; display?: JsonObject[] } & JsonObject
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
