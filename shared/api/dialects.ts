import { z } from 'zod'
import { DraftAuthorization, DraftToken, Token } from '../issuer/oauth.ts'
import { ISSUANCE_DRAFTS } from '../issuer/offer-dialects.ts'
import { VpDraft } from '../verifier/vp-dialects.ts'
import { OAUTH } from './authorization.ts'
import { CREDENTIAL_ERRORS, credential_response_encryption, NOTIFICATION, OFFER } from './issuer.ts'
import { checkedByHandler, Json, JWT, openDocument, Signed, TenantId } from './protocol.ts'
import { bytes, json, routes } from './route.ts'
import { variants, wellKnownPaths } from './variants.ts'
import { SIGNED_REQUEST, WALLET_RESPONSE } from './verifier.ts'

const NONCE = { c_nonce: z.string(), c_nonce_expires_in: z.number() }
const errors = [
  ...CREDENTIAL_ERRORS,
  'invalid_or_missing_proof',
  'unsupported_credential_format',
  'unsupported_credential_type',
] as const

const CredentialRequest = z
  .looseObject({
    format: z.string().describe('With the type in `vct`, `types` or `credential_definition`'),
    credential_identifier: z.string().describe('In place of format and type'),
    proof: Json,
    credential_response_encryption,
  })
  .partial()

const Issued = z
  .object({
    format: z.string(),
    credential: Signed,
    notification_id: z.string(),
    transaction_id: z.string().describe('For a deferred credential in draft 13'),
    acceptance_token: z.string().describe('For a deferred credential in draft 11'),
  })
  .partial()
const IssuedWithNonce = Issued.extend(NONCE)

const DEFERRED = {
  summary: 'Ask again for a deferred credential',
  description: 'Draft 13 sends `transaction_id`. Draft 11 sends the acceptance token as its bearer token.',
  body: checkedByHandler(z.object({ transaction_id: z.string(), credential_response_encryption }).partial()),
  answer: [IssuedWithNonce, bytes(JWT)],
  errors: [...errors, 'issuance_pending'],
} as const

const issuanceDrafts = routes('Wallets: issuance drafts', {
  ...variants(ISSUANCE_DRAFTS, {
    ...variants(wellKnownPaths('/:tenant/{}', 'openid-credential-issuer'), {
      'GET {}': {
        summary: "Read the issuer's metadata",
        answer: openDocument({
          credential_issuer: z.string(),
          credential_endpoint: z.string(),
          batch_credential_endpoint: z.string(),
          deferred_credential_endpoint: z.string(),
        }),
      },
    }),
    ...variants(wellKnownPaths('/:tenant/{}', 'oauth-authorization-server', 'openid-configuration'), {
      'GET {}': OAUTH.metadata,
    }),
    'GET /:tenant/{}/offers/:id': OFFER,
    'POST /:tenant/{}/authorize/par': {
      ...OAUTH.push,
      description: '`authorization_details` may name a format and type. PKCE is `S256` or `plain`.',
      body: DraftAuthorization,
    },
    'GET /:tenant/{}/authorize': {
      ...OAUTH.authorize,
      summary: 'Send a browser back with a code, or on to present',
      query: DraftAuthorization,
    },
    'POST /:tenant/{}/authorize/challenge': OAUTH.challenge,
    'POST /:tenant/{}/authorize/attestation-challenge': OAUTH.attestationChallenge,
    'POST /:tenant/{}/token': {
      ...OAUTH.token,
      summary: 'Trade a code for an access token and a nonce',
      body: DraftToken,
      answer: openDocument({ ...Token.shape, ...NONCE }),
    },
    'POST /:tenant/{}/credential': {
      summary: 'Issue a credential',
      description:
        'A pass is `vc+sd-jwt` in draft 13 and `jwt_vc_json` in draft 11. Draft 11 says `invalid_or_missing_proof` for `invalid_proof` and `invalid_request` for `invalid_credential_request`. Every answer and every 400 brings a fresh `c_nonce`.',
      body: checkedByHandler(CredentialRequest),
      answer: [IssuedWithNonce, json(202, IssuedWithNonce), bytes(JWT), { ...bytes(JWT), status: 202 }],
      errors,
    },
    'POST /:tenant/{}/batch_credential': {
      summary: 'Issue several credentials, or none',
      description: 'Up to 100 requests: `batchSize` of one kind, and one of a pass.',
      body: checkedByHandler(
        z.object({ credential_requests: z.array(CredentialRequest), credential_response_encryption }),
      ),
      answer: [z.object({ credential_responses: z.array(Issued), ...NONCE }), bytes(JWT)],
      errors,
    },
    'POST /:tenant/{}/deferred_credential': DEFERRED,
  }),
  'POST /:tenant/draft11/credential_deferred': DEFERRED,
  'POST /:tenant/draft13/notification': NOTIFICATION,
})

const TALAO_ERRORS = [
  'offer_expired',
  'credential_request_denied',
  'unknown_key',
  'linked_data_busy',
] as const

const talao = routes('Wallets: issuance', {
  'GET /:tenant/talao/offers/:id': {
    summary: "Read Talao's CredentialOffer",
    description: 'Reading does not spend it, and it holds no claims.',
    answer: openDocument({
      type: z.literal('CredentialOffer'),
      id: z.string(),
      credentialPreview: Json,
      expires: z.string(),
      challenge: z.string(),
      domain: z.string(),
      credential_manifest: Json,
    }),
    errors: TALAO_ERRORS,
  },
  'POST /:tenant/talao/offers/:id': {
    summary: "Take Talao's CredentialOffer",
    description:
      'A refused presentation leaves the offer open. 409 `offer_taken` means that another holder has it, and 412 `offer_expired` that it has expired, was withdrawn or never existed. After a 503, the claims webhook has deferred or failed: scan again later.',
    body: z.looseObject({
      id: z.string().nullish(),
      subject_id: z.string().optional().describe("The holder's did:key or did:jwk"),
      presentation: z
        .unknown()
        .optional()
        .describe('DIDAuth, a presentation, or a JSON array of presentations'),
    }),
    answer: Signed,
    errors: [
      ...TALAO_ERRORS,
      ...WALLET_RESPONSE.errors,
      'offer_taken',
      'issuance_pending',
      'unsupported_did_method',
      'invalid_credential_request',
      'temporarily_unavailable',
    ],
  },
})

export const VpDraftParams = TenantId.extend({ dialect: VpDraft, id: z.string().max(200) })
const BY_STATE = {
  params: VpDraftParams,
  description: "`id` is the request's `state`.",
  errors: ['challenge_expired'],
} as const

const presentationDrafts = routes('OID4VP drafts', {
  'GET /:tenant/oid4vp/:dialect/request/:id': {
    ...SIGNED_REQUEST,
    summary: "Read a challenge's request in a draft",
    params: VpDraftParams,
  },
  'GET /:tenant/oid4vp/:dialect/request/:id/:session': {
    ...SIGNED_REQUEST,
    summary: "Read a session's request in a draft",
    params: VpDraftParams.extend({ session: z.string().max(200) }),
  },
  'GET /:tenant/oid4vp/:dialect/definition/:id': {
    ...BY_STATE,
    summary: "Read a request's presentation definition",
    answer: openDocument({ id: z.string(), input_descriptors: z.array(Json) }),
  },
  'GET /:tenant/oid4vp/:dialect/metadata/:id': {
    ...BY_STATE,
    summary: "Read a request's client metadata",
    answer: openDocument({ client_name: z.string(), vp_formats: Json.optional() }),
  },
  'POST /:tenant/oid4vp/:dialect/response/:id': {
    ...BY_STATE,
    ...WALLET_RESPONSE,
    summary: 'Answer or decline a request in a draft',
    body: z
      .object({
        vp_token: z.unknown(),
        presentation_submission: z.unknown(),
        id_token: z.string(),
        response: z.string(),
        state: z.string(),
        error: z.string(),
      })
      .partial(),
  },
})

export const dialectsApi = { ...issuanceDrafts, ...talao, ...presentationDrafts }
