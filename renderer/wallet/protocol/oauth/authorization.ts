import { digest } from '../../crypto/encoding.ts'
import type { HolderKey } from '../../crypto/holder-key.ts'
import { WalletError } from '../../errors.ts'
import { requiredTextAt, textAt } from '../../json.ts'
import { allowedUrl } from '../addresses.ts'
import { type Answer, type Fields, formOf, successful } from '../http.ts'
import type { Offer } from '../offer.ts'
import { postWithDpop } from './dpop.ts'
import { type Access, accessIn, askForToken } from './token.ts'

export const CALLBACK_PATH = '/wallet/callback'
const CLIENT_ID = 'gatehouse-wallet'

/** One run of the authorization code flow. */
export interface Attempt {
  offer: Offer
  state: string
  codeVerifier: string
  dpopKey?: HolderKey
}

export type Next =
  | { name: 'code'; code: string }
  | { name: 'sign-in'; url: string }
  | { name: 'presentation'; query: URLSearchParams; authSession: string }

export async function startAuthorization(attempt: Attempt): Promise<Next> {
  const { challenge, pushed } = attempt.offer.server.endpoints
  const fields = requestFields(attempt)
  if (challenge) {
    const answer = await post(challenge, fields, attempt)
    const next = nextAfterChallenge(answer)
    if (next) return next
    const requestUri = textAt(answer.json, 'request_uri')
    if (requestUri) return signIn(attempt, { client_id: CLIENT_ID, request_uri: requestUri })
  }
  if (!pushed) return signIn(attempt, fields)
  const answer = await post(pushed, fields, attempt)
  if (answer.error === 'invalid_client') throw new WalletError('unsupported_offer')
  if (answer.status === 400) throw new WalletError('offer_gone')
  const requestUri = requiredTextAt(successful(answer).json, 'request_uri')
  return signIn(attempt, { client_id: CLIENT_ID, request_uri: requestUri })
}

/** `reply` is what the verifier answered to the presentation. */
export async function finishChallenge(attempt: Attempt, authSession: string, reply: unknown): Promise<Next> {
  const fields = {
    client_id: CLIENT_ID,
    auth_session: authSession,
    presentation_during_issuance_session: textAt(reply, 'presentation_during_issuance_session'),
  }
  const next = nextAfterChallenge(await post(attempt.offer.server.endpoints.challenge ?? '', fields, attempt))
  if (!next) throw new WalletError('not_authorized')
  return next
}

/** An answer that names another server than the one that was asked is a mix-up (RFC 9207). */
export function codeInCallback({ offer, state }: Attempt, query: URLSearchParams): string {
  const code = query.get('code')
  if (!code || query.get('state') !== state || (query.get('iss') ?? offer.server.url) !== offer.server.url) {
    throw new WalletError('not_authorized')
  }
  return code
}

export async function redeemCode({ offer, codeVerifier, dpopKey }: Attempt, code: string): Promise<Access> {
  const fields = { grant_type: 'authorization_code', code, code_verifier: codeVerifier, ...client() }
  const answer = await askForToken(offer, fields, dpopKey)
  if (answer.error === 'invalid_grant') throw new WalletError('not_authorized')
  return { ...accessIn(answer, dpopKey), clientId: CLIENT_ID }
}

function client(): Fields {
  return { client_id: CLIENT_ID, redirect_uri: location.origin + CALLBACK_PATH }
}

function requestFields({
  offer: { credentials, grant, issuer, server },
  state,
  codeVerifier,
}: Attempt): Fields {
  const details = credentials.map(({ configurationId, naming }) => ({
    type: 'openid_credential',
    ...(issuer.draft === 'draft11' ? naming : { credential_configuration_id: configurationId }),
    locations: server.url === issuer.url ? undefined : [issuer.url],
  }))
  return {
    ...client(),
    response_type: 'code',
    state,
    code_challenge: digest(codeVerifier),
    code_challenge_method: 'S256',
    issuer_state: 'issuerState' in grant ? grant.issuerState : undefined,
    ...(credentials.every(({ scope }) => scope)
      ? { scope: [...new Set(credentials.map(({ scope }) => scope))].join(' '), resource: issuer.url }
      : { authorization_details: JSON.stringify(details) }),
  }
}

function post(address: string, fields: Fields, { dpopKey }: Attempt): Promise<Answer> {
  return postWithDpop(address, { body: formOf(fields) }, { dpopKey })
}

function nextAfterChallenge({ json }: Answer): Next | undefined {
  const code = textAt(json, 'authorization_code')
  if (code) return { name: 'code', code }
  const presentation = textAt(json, 'presentation')
  const authSession = textAt(json, 'auth_session')
  if (!presentation || !authSession) return undefined
  const query = new URLSearchParams(presentation.slice(presentation.indexOf('?') + 1))
  return { name: 'presentation', query, authSession }
}

function signIn({ offer }: Attempt, fields: Fields): Next {
  const { authorization } = offer.server.endpoints
  if (!authorization) throw new WalletError('unsupported_offer')
  const url = allowedUrl(authorization)
  for (const [name, value] of formOf(fields)) url.searchParams.set(name, value)
  return { name: 'sign-in', url: url.href }
}
