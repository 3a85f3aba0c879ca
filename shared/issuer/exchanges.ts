import { z } from 'zod'
import { RequestTerms } from '../verifier/presentations.ts'
import { LinkChoice } from './offer-dialects.ts'
import { Webhook } from './webhooks.ts'

export const EXCHANGE_KINDS = ['issuance', 'presentation'] as const
export const EXCHANGE_STATUSES = ['active', 'fetched', 'completed', 'failed', 'expired'] as const
export type ExchangeStatus = (typeof EXCHANGE_STATUSES)[number]

const Claims = z.record(z.string(), z.unknown())

export const OfferRequest = z.object({
  response_type: z.enum(['uri', 'qrcode']).describe('qrcode answers a PNG, with the session in X-Session-Id'),
  flow: z
    .enum(['pre_authorized_code', 'authorization_code'])
    .optional()
    .describe('Pre-authorized unless given, or unless a presentation or an outside server is needed'),
  credentialConfigurationIds: z.array(z.string().max(200)).min(1).max(20),
  tx_code: z
    .string()
    .regex(/^\P{Cc}{1,100}$/u, 'must be 1 to 100 characters on one line')
    .nullish()
    .describe('A code that the holder gets in another way. The fifth wrong one ends the offer.'),
  tx_code_description: z.string().max(300).optional(),
  values: z.record(z.string(), Claims).nullish().describe('Claims, by configuration id'),
  claims: z.record(z.string(), Claims).nullish().describe('Another spelling of values'),
  claimsWebhook: Webhook.nullish(),
  claimWebhook: Webhook.nullish().describe('Another spelling of claimsWebhook'),
  notifyWebhook: Webhook.nullish(),
  ...LinkChoice.shape,
  authorization_server: z
    .string()
    .max(2000)
    .optional()
    .describe("One of the issuance configuration's `authServers`"),
})
export type OfferRequest = z.infer<typeof OfferRequest>

export const PresentedCredential = z.object({
  id: z.string().describe('Its id in the query'),
  values: Claims,
})
export type PresentedCredential = z.infer<typeof PresentedCredential>

export const Notification = z.object({
  id: z.string(),
  credentialConfigurationId: z.string(),
  event: z.string().optional().describe('What the wallet last reported of the credential'),
  events: z.array(z.string()).optional().describe('All that it has reported'),
})
export type Notification = z.infer<typeof Notification>

/** One issuance or presentation that the management API started. The API calls it a session. */
export const Exchange = z.object({
  id: z.string(),
  tenantId: z.string(),
  kind: z.enum(EXCHANGE_KINDS),
  status: z
    .enum(EXCHANGE_STATUSES)
    .describe(
      '`active` until a wallet has read it, then `fetched`. `failed` means that the last try was refused, or that the holder declined.',
    ),
  createdAt: z.string(),
  expiresAt: z.string().describe('Until when a wallet may use it'),
  failure: z
    .string()
    .optional()
    .describe('The error code of the last failure, or access_denied if the holder declined'),
  problem: z.string().optional().describe('That failure in words'),
  credentials: z
    .array(PresentedCredential)
    .optional()
    .describe('What the wallet presented, once it is verified'),
  notifications: z.array(Notification),

  credentialPayload: OfferRequest.omit({ claims: true, claimWebhook: true, tx_code: true }).optional(),
  offer: Claims.optional(),
  offerUrl: z.string().optional(),
  walletUrl: z.string().optional().describe('Opens the offer or request in the web wallet'),
  credentialStatus: z
    .record(z.string(), z.number())
    .optional()
    .describe('What /session/revoke last set, by configuration id'),
  identity: z
    .object({ iss: z.string(), sub: z.string() })
    .optional()
    .describe('Who an outside authorization server says the holder is'),
  auth_queries: Claims.optional().describe("The parameters of the wallet's authorization request"),

  requestId: z.string().optional(),
  requestUrl: z.string().optional(),
  webhook: Webhook.optional(),
  redirectUri: z.string().optional(),
  terms: RequestTerms.optional().describe('Kept until the request is answered or ended'),
  responseCode: z
    .string()
    .optional()
    .describe('Added to the redirect, so that a site can recognise the browser that came from the wallet'),
})
export type Exchange = z.infer<typeof Exchange>

export const StatusChange = z.object({
  sessionId: z.string().min(1).max(200),
  credentialConfigurationId: z.string().max(200).nullish(),
  status: z
    .literal([0, 1, 2], 'must be 0 (valid), 1 (revoked) or 2 (suspended)')
    .describe('0 is valid, 1 revoked, 2 suspended'),
})
export type StatusChange = z.infer<typeof StatusChange>
