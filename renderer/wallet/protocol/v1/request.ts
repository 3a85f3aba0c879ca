import { type Purpose, PURPOSE_FIELD } from '../../../../shared/purpose.ts'
import { digest, randomToken } from '../../crypto/encoding.ts'
import { CONTENT_ENCRYPTION, type Recipient } from '../../crypto/jwe.ts'
import { verifyJwt } from '../../crypto/jws.ts'
import { orFail, WalletError } from '../../errors.ts'
import { listAt, requiredTextAt, textAt, valueAt } from '../../json.ts'
import { allowedUrl } from '../addresses.ts'
import { formOf, send, successful } from '../http.ts'
import type { VerifierRequest } from '../request.ts'

const TYPE = 'oauth-authz-req+jwt'
const GONE = ['challenge_expired', 'invalid_request_uri']

export interface RequestLink {
  clientId: string
  requestUri: string
  byPost: boolean
  appLink: string
}

export function parseRequestLink(query: URLSearchParams): RequestLink {
  const clientId = query.get('client_id')
  const requestUri = query.get('request_uri')
  if (!clientId || !requestUri) throw new WalletError('bad_link')
  const method = query.get('request_uri_method') ?? undefined
  const fields = { client_id: clientId, request_uri: requestUri, request_uri_method: method }
  return { clientId, requestUri, byPost: method === 'post', appLink: `openid4vp://?${formOf(fields)}` }
}

/** At a door, each fetch brings a nonce of its own, which is good for one answer. */
export async function fetchRequest({ clientId, requestUri, byPost }: RequestLink): Promise<VerifierRequest> {
  const walletNonce = byPost ? randomToken() : undefined
  const answer = await send(requestUri, {
    headers: { accept: `application/${TYPE}` },
    ...(byPost && { method: 'POST', body: formOf({ wallet_nonce: walletNonce }) }),
  })
  if (answer.status === 404 || GONE.includes(answer.error ?? '')) throw new WalletError('request_expired')
  const request = readRequest(successful(answer).text, clientId, walletNonce)
  allowedUrl(request.responseUri)
  return request
}

export function readRequest(jwt: string, clientId: string, walletNonce?: string): VerifierRequest {
  return orFail('bad_request', () => {
    const { payload, leaf, chain } = verifyJwt(jwt, TYPE)
    if (clientId !== `x509_hash:${digest(leaf)}` || clientId !== textAt(payload, 'client_id')) {
      throw new Error('The request is not from the client that the link names')
    }
    if (walletNonce && textAt(payload, 'wallet_nonce') !== walletNonce) {
      throw new Error('The request was not made for this fetch')
    }
    const mode = textAt(payload, 'response_mode')
    if (
      textAt(payload, 'response_type') !== 'vp_token' ||
      (mode !== 'direct_post.jwt' && mode !== 'direct_post') ||
      valueAt(payload, 'transaction_data')
    ) {
      throw new Error('The request wants another kind of answer')
    }
    const responseUri = requiredTextAt(payload, 'response_uri')
    const metadata = valueAt(payload, 'client_metadata')
    return {
      clientId,
      name: textAt(metadata, 'client_name') ?? new URL(responseUri).host,
      purpose: purposeOf(valueAt(metadata, PURPOSE_FIELD)),
      nonce: requiredTextAt(payload, 'nonce'),
      state: textAt(payload, 'state'),
      responseUri,
      recipient: mode === 'direct_post' ? undefined : recipientOf(metadata),
      query: valueAt(payload, 'dcql_query'),
      chain,
      attestations: listAt(payload, 'verifier_info').flatMap((info) => textAt(info, 'data') ?? []),
    }
  })
}

function purposeOf(given: unknown): Purpose | undefined {
  const action = (['in', 'out', 'trial', 'login'] as const).find((known) => known === textAt(given, 'action'))
  return action && { action, origin: textAt(given, 'origin') }
}

function recipientOf(metadata: unknown): Recipient {
  const ciphers = listAt(metadata, 'encrypted_response_enc_values_supported')
  if (ciphers.length > 0 && !ciphers.includes(CONTENT_ENCRYPTION)) throw new Error('No cipher in common')
  const key = listAt(metadata, 'jwks', 'keys').find(
    (jwk) => textAt(jwk, 'alg') === 'ECDH-ES' && textAt(jwk, 'crv') === 'P-256',
  )
  return { kid: requiredTextAt(key, 'kid'), x: requiredTextAt(key, 'x'), y: requiredTextAt(key, 'y') }
}
