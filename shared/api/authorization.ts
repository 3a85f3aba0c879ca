import { z } from 'zod'
import {
  AuthorizationParameters,
  ChallengeAnswer,
  ChallengeParameters,
  PushedRequest,
  Token,
  TokenParameters,
} from '../issuer/oauth.ts'
import { ISSUER_BASES } from '../issuer/offer-dialects.ts'
import { openDocument, Strings } from './protocol.ts'
import { json, redirect, type Route, routes } from './route.ts'
import { variants, wellKnownPaths } from './variants.ts'

// Requests are kept in memory until their token is issued.
const bodyLimit = 16 * 1024

const CLIENT_ERRORS = [
  'invalid_client',
  'invalid_dpop_proof',
  'use_dpop_nonce',
  'use_attestation_challenge',
  'invalid_scope',
  'invalid_authorization_details',
  'invalid_target',
  'access_denied',
  'temporarily_unavailable',
] as const
const REQUEST_ERRORS = [
  ...CLIENT_ERRORS,
  'request_not_supported',
  'unsupported_response_type',
  'invalid_request_uri',
] as const

/** OAuth's endpoints, which the drafts of OID4VCI have too. */
export const OAUTH = {
  metadata: {
    summary: "Read the authorization server's metadata",
    answer: openDocument({
      issuer: z.string(),
      authorization_endpoint: z.string(),
      pushed_authorization_request_endpoint: z.string(),
      authorization_challenge_endpoint: z.string(),
      token_endpoint: z.string(),
      jwks_uri: z.string(),
      grant_types_supported: Strings,
      code_challenge_methods_supported: Strings,
      token_endpoint_auth_methods_supported: Strings,
    }),
  },
  push: {
    summary: 'Push an authorization request',
    description:
      'PKCE is required. The `request_uri` works once, for 90 seconds. A spent `issuer_state` is an `invalid_request`. `invalid_scope`, `invalid_authorization_details` and `invalid_target` mean that what is named is not on offer, and `access_denied` that the credential needs an offer, a presentation or an outside server.',
    bodyLimit,
    body: AuthorizationParameters,
    answer: json(201, PushedRequest),
    errors: REQUEST_ERRORS,
  },
  authorize: {
    summary: 'Send a browser back with a code',
    description:
      'The redirect has `code`, `state` and `iss`. An error that cannot be redirected is shown as a page.',
    query: AuthorizationParameters,
    answer: redirect(),
  },
  challenge: {
    summary: 'Get a code by a presentation',
    description:
      'The first call fails with `insufficient_authorization`, an `auth_session` and the OID4VP request in `presentation`. The wallet presents and calls again. The session works once, for 10 minutes.',
    bodyLimit,
    body: ChallengeParameters,
    answer: ChallengeAnswer,
    errors: [...REQUEST_ERRORS, 'insufficient_authorization', 'invalid_session', 'redirect_to_web'],
  },
  attestationChallenge: {
    summary: "Get a challenge for the proof of a wallet's attestation",
    answer: z.object({ attestation_challenge: z.string() }),
  },
  token: {
    summary: 'Trade a code for an access token',
    description:
      'Takes a form or JSON, with an authorization code, a pre-authorized code or a refresh token. A refresh token gives way to the next, and works until that one is used. It ends after 7 days without use, 90 days in all or 100 uses. `invalid_grant` means a bad code, or the wrong verifier, redirect, client, DPoP key or `tx_code` for it.',
    bodyLimit,
    body: TokenParameters,
    answer: Token,
    errors: [...CLIENT_ERRORS, 'invalid_grant', 'unsupported_grant_type'],
  },
} as const satisfies Record<string, Route>

export const authorizationApi = routes(
  'Wallets: authorization',
  variants(ISSUER_BASES, {
    ...variants(wellKnownPaths('{}', 'oauth-authorization-server'), { 'GET {}': OAUTH.metadata }),
    'POST {}/authorize/par': OAUTH.push,
    'GET {}/authorize': OAUTH.authorize,
    'POST {}/authorize/challenge': OAUTH.challenge,
    'POST {}/authorize/attestation-challenge': OAUTH.attestationChallenge,
    'POST {}/authorize/token': OAUTH.token,
  }),
)
