import { z } from 'zod'
import { OfferRequest, StatusChange } from '../issuer/exchanges.ts'
import { ISSUER_BASES, ListedDialect } from '../issuer/offer-dialects.ts'
import { authorizationApi } from './authorization.ts'
import { configurationsApi } from './configurations.ts'
import { checkedByHandler, Json, JWT, openDocument, QR_CODE, Signed, Strings } from './protocol.ts'
import { bytes, items, json, nothing, type Route, routes } from './route.ts'
import { variants, wellKnownPaths } from './variants.ts'

const needs = ['issuance:offer', 'issuance:manage'] as const

const STATUS_CHANGE = {
  needs,
  audit: 'credential.status_set',
  answer: json(
    201,
    z.object({ status: z.number(), credentials: z.number().describe('How many had been issued') }),
  ),
  errors: ['no_status', 'cannot_suspend'],
} as const

const TOKEN_ERRORS = [
  'invalid_token',
  'invalid_dpop_proof',
  'use_dpop_nonce',
  'insufficient_scope',
  'temporarily_unavailable',
] as const
export const CREDENTIAL_ERRORS = [
  ...TOKEN_ERRORS,
  'credential_request_denied',
  'invalid_credential_request',
  'invalid_encryption_parameters',
  'invalid_nonce',
  'invalid_proof',
  'invalid_transaction_id',
  'unknown_credential_configuration',
  'unknown_credential_identifier',
  'unknown_key',
  'linked_data_busy',
  'schema_busy',
] as const

export const credential_response_encryption = Json.optional().describe(
  '`jwk` and `enc`, to get the answer as a JWE',
)
export const CredentialName = z
  .object({ credential_configuration_id: z.string(), credential_identifier: z.string() })
  .partial()

export const WalletNotification = z.object({
  notification_id: z.string(),
  event: z.enum(['credential_accepted', 'credential_failure', 'credential_deleted']),
  event_description: z.string().optional(),
})

export const NOTIFICATION = {
  summary: 'Say what became of a credential',
  body: checkedByHandler(WalletNotification),
  answer: nothing(),
  errors: [...TOKEN_ERRORS, 'invalid_notification_id', 'invalid_notification_request'],
} as const satisfies Route

export const OFFER = {
  summary: 'Read an offer by reference',
  description: 'Reading does not spend it. It can be read until something is issued.',
  answer: openDocument({ credential_issuer: z.string(), grants: Json }),
} as const satisfies Route

const c_nonce = z.string().optional().describe('Only for an offer of several credentials')
const ISSUING = {
  answer: [
    z.object({
      credentials: z.array(z.object({ credential: Signed })),
      notification_id: z.string().optional(),
      c_nonce,
    }),
    json(202, z.object({ transaction_id: z.string(), interval: z.number(), c_nonce })),
    bytes(JWT),
    { ...bytes(JWT), status: 202 },
  ],
  errors: CREDENTIAL_ERRORS,
} as const

export const issuerApi = {
  ...configurationsApi,
  ...authorizationApi,
  ...routes('Issuer management', {
    'GET /v1/offer-dialects': {
      summary: 'List the dialects that an offer can be made in',
      needs: [...needs, 'passes:manage'],
      answer: items(ListedDialect),
    },
    'POST /issuer-management/offer': {
      summary: 'Make an offer, as a URI or a QR code',
      description: 'Also at `POST /vci/offer`.',
      needs,
      audit: 'offer.made',
      body: OfferRequest,
      answer: [
        json(201, z.object({ uri: z.string(), session: z.string(), walletUrl: z.string().optional() })),
        QR_CODE,
      ],
      errors: [
        'unknown_credential_configuration',
        'invalid_claims',
        'private_address',
        'forbidden_address',
        'schema_busy',
        'linked_data_busy',
      ],
    },
  }),
  ...routes('Sessions', {
    'POST /session/revoke': {
      ...STATUS_CHANGE,
      summary: 'Revoke, suspend or reinstate what a session issued',
      description:
        'It also holds back what the session has not issued yet. Also at `POST /status-management`.',
      body: StatusChange,
    },
    'POST /session/:id/revoke': {
      ...STATUS_CHANGE,
      summary: 'Revoke what a session issued, or give it another status',
      description: 'Also at `POST /status-management/{id}`.',
      body: StatusChange.partial().nullish(),
    },
  }),
  ...routes(
    'Wallets: issuance',
    variants(ISSUER_BASES, {
      ...variants(wellKnownPaths('{}', 'openid-credential-issuer'), {
        'GET {}': {
          summary: "Read the issuer's metadata",
          description: `It is signed if \`Accept\` prefers ${JWT}, or under \`eudi\` names it first. It follows \`Accept-Language\`.`,
          answer: [
            openDocument({
              credential_issuer: z.string(),
              authorization_servers: Strings,
              credential_endpoint: z.string(),
              nonce_endpoint: z.string(),
              deferred_credential_endpoint: z.string(),
              notification_endpoint: z.string(),
              credential_configurations_supported: z.record(z.string(), Json),
            }),
            bytes(JWT),
          ],
        },
      }),
      'GET {}/vci/offers/:id': OFFER,
      'POST {}/vci/nonce': {
        summary: 'Get a nonce for one credential request',
        answer: z.object({ c_nonce: z.string() }),
      },
      'POST {}/vci/credential': {
        ...ISSUING,
        summary: 'Issue a credential, or a batch of them',
        description: `Needs the wallet's access token. While the token lives, the key that was bound may ask again. The body may be a JWE, sent as ${JWT}.`,
        body: checkedByHandler(
          CredentialName.extend({
            proofs: Json.optional().describe('Lists of proofs by type: `jwt`, `di_vp` or `attestation`'),
            credential_response_encryption,
          }),
        ),
      },
      'POST {}/vci/deferred_credential': {
        ...ISSUING,
        summary: 'Ask again for a deferred credential',
        body: checkedByHandler(z.object({ transaction_id: z.string(), credential_response_encryption })),
      },
      'POST {}/vci/notification': NOTIFICATION,
    }),
  ),
}
