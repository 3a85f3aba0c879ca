import { z } from 'zod'
import type { JsonObject } from '../../base/json.ts'
import { Webhook } from '../webhooks.ts'
import { AnyObject, bounded, Displays, withoutNulls } from './fields.ts'

const YEAR = 365 * 86_400

const PublicJwk = AnyObject.refine((jwk) => !('d' in jwk), 'must not hold a private key')

const WalletProvider = z
  .object({
    issuer: z.string().min(1).max(2000).optional(),
    certificate: z
      .string()
      .refine((pem) => !pem.includes('PRIVATE KEY'), 'must not hold a private key')
      .optional(),
    jwks: z.object({ keys: z.array(PublicJwk).min(1).max(10) }).optional(),
  })
  .refine(({ certificate, jwks }) => certificate ?? jwks, 'needs a certificate or jwks')

const WalletClient = z.object({
  clientId: z.string().min(1, 'must not be empty').max(200),
  clientSecret: z
    .string()
    .min(16, 'must be at least 16 characters')
    .max(200)
    .optional()
    .describe('Only its hash is kept. A save without it keeps the stored one.'),
  hasSecret: z.boolean().optional().describe('false removes the stored secret'),
  redirectUris: z
    .array(
      z
        .string()
        .max(2000)
        .refine((uri) => URL.canParse(uri) && !uri.includes('#'), 'must be a URI without a fragment'),
    )
    .max(20)
    .default([]),
})

const AuthServer = z
  .string()
  .max(2000)
  .refine(
    (url) => /^https?:\/\/[^?#\s]+$/.test(url) && URL.canParse(url),
    'must be an http or https URL without a query',
  )

export const ISSUANCE_OPTIONS = {
  display: Displays.optional().describe('The name and logo of the issuer, for each language'),
  batchSize: z
    .int()
    .min(1)
    .max(100)
    .optional()
    .describe('Copies that a wallet may collect at once; 10 at first'),
  offerLifeTime: z
    .int('must be a whole number of seconds')
    .min(1)
    .max(YEAR)
    .optional()
    .describe('Seconds for which an offer can be taken; a day at first'),
  notifyWebhook: Webhook.nullish().describe('For credentials that name none. null removes it.'),
  dPopRequired: z
    .boolean()
    .optional()
    .describe('Tokens must be bound to a DPoP key, and requests must be pushed'),
  walletAttestationRequired: z
    .boolean()
    .optional()
    .describe('Clients must send an attestation, and requests must be pushed'),
  responseEncryptionRequired: z.boolean().optional().describe('Wallets must ask for an encrypted response'),
  walletProviders: z
    .array(WalletProvider)
    .max(20)
    .optional()
    .describe(
      'The providers whose wallet and key attestations are accepted. With none, the dialect eudi takes any, unless a credential demands key attestation.',
    ),
  walletClients: z
    .array(WalletClient)
    .max(100)
    .refine(
      (clients) => new Set(clients.map(({ clientId }) => clientId)).size === clients.length,
      'names a clientId twice',
    )
    .optional(),
  authServers: z
    .array(AuthServer)
    .max(20)
    .optional()
    .describe('The issuer identifiers of outside authorization servers'),
}

function respell(given: JsonObject): JsonObject {
  const { notificationWebhook, batch_size, ...rest } = withoutNulls(given) as JsonObject
  const notifyWebhook = given.notifyWebhook === null ? null : notificationWebhook
  return { batchSize: batch_size, notifyWebhook, ...rest }
}

export const IssuanceInput = bounded(respell, z.looseObject(ISSUANCE_OPTIONS))
export type IssuanceInput = z.infer<typeof IssuanceInput>
