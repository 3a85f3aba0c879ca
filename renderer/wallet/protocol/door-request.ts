import { type Purpose, PURPOSE_FIELD } from '../../../shared/purpose.ts'
import { digest } from '../crypto/encoding.ts'
import { CONTENT_ENCRYPTION, type Recipient } from '../crypto/jwe.ts'
import { verifyJwt } from '../crypto/jws.ts'
import { orFail, WalletError } from '../errors.ts'
import { listAt, requiredTextAt, textAt, valueAt } from '../json.ts'
import { ownUrl, send, successful } from './http.ts'

export interface DoorLink {
  clientId: string
  requestUri: string
  appLink: string
}

export interface DoorRequest {
  clientId: string
  door: string
  purpose: Purpose
  nonce: string
  state: string | undefined
  responseUri: string
  recipient: Recipient
  query: unknown
}

export function parseDoorLink(query: URLSearchParams): DoorLink {
  const clientId = query.get('client_id')
  const requestUri = query.get('request_uri')
  if (!clientId || !requestUri) throw new WalletError('bad_link')
  const appLink = `openid4vp://?${new URLSearchParams({ client_id: clientId, request_uri: requestUri })}`
  return { clientId, requestUri, appLink }
}

/** Each fetch brings a nonce of its own, which is good for one answer. */
export async function fetchDoorRequest({ clientId, requestUri }: DoorLink): Promise<DoorRequest> {
  const answer = await send(requestUri, { headers: { accept: 'application/oauth-authz-req+jwt' } })
  if (answer.status === 404 || answer.error === 'challenge_expired') throw new WalletError('request_expired')
  const request = readDoorRequest(successful(answer).text, clientId)
  ownUrl(request.responseUri)
  return request
}

export function readDoorRequest(jwt: string, clientId: string): DoorRequest {
  return orFail('bad_request', () => {
    const { payload, leaf } = verifyJwt(jwt, 'oauth-authz-req+jwt')
    if (clientId !== `x509_hash:${digest(leaf)}` || clientId !== textAt(payload, 'client_id')) {
      throw new Error('The request is not from the client that the link names')
    }
    if (
      textAt(payload, 'response_type') !== 'vp_token' ||
      textAt(payload, 'response_mode') !== 'direct_post.jwt'
    ) {
      throw new Error('The request wants another kind of answer')
    }
    const responseUri = requiredTextAt(payload, 'response_uri')
    return {
      clientId,
      door: textAt(payload, 'client_metadata', 'client_name') ?? new URL(responseUri).host,
      purpose: purposeOf(valueAt(payload, 'client_metadata', PURPOSE_FIELD)),
      nonce: requiredTextAt(payload, 'nonce'),
      state: textAt(payload, 'state'),
      responseUri,
      recipient: recipientOf(valueAt(payload, 'client_metadata')),
      query: valueAt(payload, 'dcql_query'),
    }
  })
}

function purposeOf(given: unknown): Purpose {
  const action = (['out', 'trial', 'login'] as const).find((known) => known === textAt(given, 'action'))
  return { action: action ?? 'in', origin: textAt(given, 'origin') }
}

function recipientOf(metadata: unknown): Recipient {
  const ciphers = listAt(metadata, 'encrypted_response_enc_values_supported')
  if (ciphers.length > 0 && !ciphers.includes(CONTENT_ENCRYPTION)) throw new Error('No cipher in common')
  const key = listAt(metadata, 'jwks', 'keys').find(
    (jwk) => textAt(jwk, 'alg') === 'ECDH-ES' && textAt(jwk, 'crv') === 'P-256',
  )
  return { kid: requiredTextAt(key, 'kid'), x: requiredTextAt(key, 'x'), y: requiredTextAt(key, 'y') }
}
