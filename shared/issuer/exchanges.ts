import { z } from 'zod'
import type { JsonObject } from '../base/json.ts'
import type { RequestTerms } from '../verifier/presentations.ts'
import { LinkChoice } from './offer-dialects.ts'
import { Webhook } from './webhooks.ts'

export const EXCHANGE_STATUSES = ['active', 'fetched', 'completed', 'failed', 'expired'] as const
export type ExchangeStatus = (typeof EXCHANGE_STATUSES)[number]

const Claims = z.record(z.string(), z.unknown())

export const OfferRequest = z.object({
  response_type: z.enum(['uri', 'qrcode']),
  flow: z.enum(['pre_authorized_code', 'authorization_code']).optional(),
  credentialConfigurationIds: z.array(z.string().max(200)).min(1).max(20),
  tx_code: z
    .string()
    .regex(/^\P{Cc}{1,100}$/u, 'must be 1 to 100 characters on one line')
    .nullish(),
  tx_code_description: z.string().max(300).optional(),
  /** Claims, by configuration id. */
  values: z.record(z.string(), Claims).nullish(),
  claims: z.record(z.string(), Claims).nullish().describe('Another spelling of values'),
  claimsWebhook: Webhook.nullish(),
  claimWebhook: Webhook.nullish().describe('Another spelling of claimsWebhook'),
  notifyWebhook: Webhook.nullish(),
  ...LinkChoice.shape,
  /** One of the issuance configuration's `authServers`. */
  authorization_server: z.string().max(2000).optional(),
})
export type OfferRequest = z.infer<typeof OfferRequest>

export interface PresentedCredential {
  id: string
  values: JsonObject
}

export interface Notification {
  id: string
  credentialConfigurationId: string
  /** The wallet's word on the credential, once it has given it. */
  event?: string
  /** Every word so far. */
  events?: string[]
}

/** One issuance or presentation that the management API started. The API calls it a session. */
export interface Exchange {
  id: string
  tenantId: string
  kind: 'issuance' | 'presentation'
  status: ExchangeStatus
  createdAt: string
  /** Until when a wallet may take it up. */
  expiresAt: string
  /** Why it, or the wallet's last try, failed: a code, and words. */
  failure?: string
  problem?: string
  /** What the wallet presented, once it has been verified. */
  credentials?: PresentedCredential[]
  notifications: Notification[]

  credentialPayload?: Omit<OfferRequest, 'claims' | 'claimWebhook' | 'tx_code'>
  offer?: JsonObject
  offerUrl?: string
  /** Opens the offer or request in the web wallet. */
  walletUrl?: string
  /** What `/session/revoke` last set, by configuration id. */
  credentialStatus?: Record<string, number>
  /** Who an outside authorization server says the holder is. */
  identity?: { iss: string; sub: string }
  auth_queries?: JsonObject

  requestId?: string
  requestUrl?: string
  webhook?: Webhook
  redirectUri?: string
  /** There until the request is answered or ended. */
  terms?: RequestTerms
  /** Added to the redirect, so that a site can tell the browser that came from the wallet. */
  responseCode?: string
}

export const StatusChange = z.object({
  sessionId: z.string().min(1).max(200),
  credentialConfigurationId: z.string().max(200).nullish(),
  status: z.literal([0, 1, 2], 'must be 0 (valid), 1 (revoked) or 2 (suspended)'),
})
export type StatusChange = z.infer<typeof StatusChange>
