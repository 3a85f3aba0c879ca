import { createPublicKey, X509Certificate } from 'node:crypto'
import { z } from 'zod'
import type { JsonObject } from '../../../base/json.ts'
import { AnyObject, AnyWebhook, bounded, Displays, withoutNulls } from './fields.ts'

const YEAR = 365 * 86_400

function succeeds(read: () => unknown): boolean {
  try {
    read()
    return true
  } catch {
    return false
  }
}

const PublicJwk = AnyObject.refine((jwk) => !('d' in jwk), 'must not hold a private key').refine(
  (jwk) => succeeds(() => createPublicKey({ key: jwk, format: 'jwk' })),
  'must be a public JWK',
)

const WalletProvider = z
  .object({
    issuer: z.string().min(1).max(2000).optional(),
    certificate: z
      .string()
      .refine((pem) => !pem.includes('PRIVATE KEY'), 'must not hold a private key')
      .refine((pem) => succeeds(() => new X509Certificate(pem)), 'must be a PEM certificate')
      .optional(),
    jwks: z.object({ keys: z.array(PublicJwk).min(1).max(10) }).optional(),
  })
  .refine(({ certificate, jwks }) => certificate ?? jwks, 'needs a certificate or jwks')

const WalletClient = z.object({
  clientId: z.string().min(1, 'must not be empty').max(200),
  clientSecret: z.string().min(16, 'must be at least 16 characters').max(200).optional(),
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
  display: Displays.optional(),
  batchSize: z.int().min(1).max(100).optional(),
  offerLifeTime: z.int('must be a whole number of seconds').min(1).max(YEAR).optional(),
  notifyWebhook: AnyWebhook.nullish().describe('null removes it'),
  dPopRequired: z.boolean().optional(),
  walletAttestationRequired: z.boolean().optional(),
  responseEncryptionRequired: z.boolean().optional(),
  walletProviders: z.array(WalletProvider).max(20).optional(),
  walletClients: z
    .array(WalletClient)
    .max(100)
    .refine(
      (clients) => new Set(clients.map(({ clientId }) => clientId)).size === clients.length,
      'names a clientId twice',
    )
    .optional(),
  authServers: z.array(AuthServer).max(20).optional(),
}

function respell(given: JsonObject): JsonObject {
  const { notificationWebhook, batch_size, ...rest } = withoutNulls(given) as JsonObject
  const notifyWebhook = given.notifyWebhook === null ? null : notificationWebhook
  return { batchSize: batch_size, notifyWebhook, ...rest }
}

export const IssuanceInput = bounded(respell, z.looseObject(ISSUANCE_OPTIONS))
export type IssuanceInput = z.infer<typeof IssuanceInput>
