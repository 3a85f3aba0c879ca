import { decodeJson, digest, randomToken } from '../../crypto/encoding.ts'

import { verifyJwt } from '../../crypto/jws.ts'
import { orFail, WalletError } from '../../errors.ts'
import { listAt, requiredTextAt, textAt, textsAt, valueAt } from '../../json.ts'
import { allowedUrl } from '../addresses.ts'
import { recipientAmong, selfDescription } from '../client-metadata.ts'
import { secondsAt } from '../clock.ts'
import { formOf, send, successful } from '../http.ts'
import { ConsentNeeded, requireConsent } from '../offer.ts'
import type { Client, Terms, VerifierRequest } from '../request.ts'

const TYPE = 'oauth-authz-req+jwt'
const GONE = ['challenge_expired', 'invalid_request_uri']
const MODES = ['direct_post', 'direct_post.jwt', 'fragment', 'fragment.jwt']
const JSON_PARAMETERS = ['dcql_query', 'presentation_definition', 'client_metadata', 'verifier_info']
const SKEW_S = 300

export interface RequestLink {
  query: URLSearchParams
  appLink: string
}

interface Reading {
  walletNonce?: string
  /** The other sites that the guest has agreed to contact. Unset if there is no need to ask. */
  consented?: string[]
}

export function parseRequestLink(query: URLSearchParams): RequestLink {
  const [byReference, signed] = [query.has('request_uri'), query.has('request')]
  const method = query.get('request_uri_method')
  const isWhole =
    byReference || signed ? query.get('client_id') && byReference !== signed : query.get('nonce')
  if (!isWhole || (method !== null && !(byReference && ['get', 'post'].includes(method)))) {
    throw new WalletError('bad_link')
  }
  return { query, appLink: `openid4vp://?${query}` }
}

/** At a door, each fetch brings a nonce of its own, which is good for one answer. */
export async function fetchRequest({ query }: RequestLink, consented?: string[]): Promise<VerifierRequest> {
  const requestUri = query.get('request_uri')
  if (requestUri === null) return readRequest(query.get('request') ?? undefined, query, { consented })
  if (consented) requireConsent(requestUri, consented)
  const walletNonce = query.get('request_uri_method') === 'post' ? randomToken() : undefined
  const answer = await send(requestUri, {
    headers: { accept: `application/${TYPE}` },
    ...(walletNonce && { method: 'POST', body: formOf({ wallet_nonce: walletNonce }) }),
  })
  if (answer.status === 404 || GONE.includes(answer.error ?? '')) throw new WalletError('request_expired')
  return readRequest(successful(answer).text.trim(), query, { walletNonce, consented })
}

/** If a link brings a request object, its other parameters are ignored, except the client id (RFC 9101). */
export async function readRequest(
  jwt: string | undefined,
  link: URLSearchParams,
  { walletNonce, consented }: Reading = {},
): Promise<VerifierRequest> {
  try {
    const given = jwt === undefined ? parametersIn(link) : decodeJson(jwt.split('.')[1] ?? '')
    for (const name of ['client_id', 'client_id_scheme']) {
      const named = link.get(name)
      if (named !== null && named !== textAt(given, name)) throw new Error('The link names another client')
    }
    if (walletNonce && textAt(given, 'wallet_nonce') !== walletNonce) {
      throw new Error('The request was not made for this fetch')
    }
    const mode = textAt(given, 'response_mode') ?? 'fragment'
    const type = textAt(given, 'response_type') ?? 'vp_token'
    if (type !== 'vp_token' || !MODES.includes(mode) || valueAt(given, 'transaction_data')) {
      throw new WalletError('unsupported_request')
    }
    const byRedirect = mode.startsWith('fragment')
    const responseUri = responseUriIn(given, byRedirect)
    const client = await clientOf(jwt, given, responseUri)
    const { host } = allowedUrl(responseUri)
    // A door judges its own deadline, whatever the phone's clock says.
    if (client.proof !== 'certificate' && Number(valueAt(given, 'exp')) + SKEW_S < secondsAt(responseUri)) {
      throw new WalletError('request_expired')
    }
    const inJwt = mode.endsWith('.jwt')
    const terms = valueAt(given, 'dcql_query')
      ? termsIn(given, inJwt)
      : await (await import('../drafts/request.ts')).draftTerms(given, { inJwt, consented })
    return {
      ...client,
      ...terms,
      name: terms.name ?? host,
      // The screens for a door or a login show a verdict, and an answer by redirect gets none.
      purpose: byRedirect ? undefined : terms.purpose,
      nonce: requiredTextAt(given, 'nonce'),
      state: textAt(given, 'state'),
      responseUri,
      byRedirect,
      attestations: listAt(given, 'verifier_info').flatMap((info) => textAt(info, 'data') ?? []),
    }
  } catch (cause) {
    throw cause instanceof WalletError || cause instanceof ConsentNeeded
      ? cause
      : new WalletError('bad_request', { cause })
  }
}

function parametersIn(link: URLSearchParams): unknown {
  const valueOf = (name: string, text: string): unknown =>
    JSON_PARAMETERS.includes(name) ? orFail('bad_link', () => JSON.parse(text)) : text
  return Object.fromEntries([...link].map(([name, text]) => [name, valueOf(name, text)]))
}

/** If the request names no address for the answer, the client id is that address. */
function responseUriIn(given: unknown, byRedirect: boolean): string {
  const [posted, redirected] = [textAt(given, 'response_uri'), textAt(given, 'redirect_uri')]
  if (posted && (redirected || byRedirect)) throw new Error('The request names two ways to answer')
  return new URL(posted ?? redirected ?? requiredTextAt(given, 'client_id').replace(/^redirect_uri:/, ''))
    .href
}

/** A door is known by its certificate's hash. The code for other kinds of client is loaded on demand. */
async function clientOf(jwt: string | undefined, given: unknown, responseUri: string): Promise<Client> {
  const clientId = textAt(given, 'client_id')
  if (!clientId?.startsWith('x509_hash:'))
    return (await import('../clients.ts')).checkedClient(jwt, given, responseUri)
  const { leaf, chain } = verifyJwt(jwt ?? '', TYPE)
  if (clientId !== `x509_hash:${digest(leaf)}`) throw new Error('Another certificate signed the request')
  return { clientId, proof: 'certificate', chain }
}

function termsIn(given: unknown, inJwt: boolean): Terms {
  const metadata = valueAt(given, 'client_metadata')
  const ciphers = textsAt(metadata, 'encrypted_response_enc_values_supported')
  // Verifiers between the drafts and 1.0 ask in DCQL, and still name their cipher as JARM does.
  if (ciphers.length === 0)
    ciphers.push(textAt(metadata, 'authorization_encrypted_response_enc') ?? 'A128GCM')
  return {
    ...selfDescription(metadata),
    recipient: inJwt ? recipientAmong(listAt(metadata, 'jwks', 'keys'), ciphers) : undefined,
    query: valueAt(given, 'dcql_query'),
  }
}
