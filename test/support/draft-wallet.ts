// A wallet of the drafts in single steps, so that a test can get any one of them wrong: OID4VCI 13 and 11, then OID4VP
// 18 and 20. It finds everything from the link and the metadata.
import { calculateJwkThumbprint, decodeJwt, decodeProtectedHeader } from 'jose'
import { apiOf } from './api.ts'
import { bind, GRANT, newHolder, postAnswer, seconds } from './plain-wallet.ts'
import { jwtPresentation } from './w3c-wallet.ts'

/** How a credential request names an entry of the metadata. */
export function askFor({ format, vct, types, credential_definition: definition, '@context': context }) {
  if (vct) return { format, vct }
  if (definition)
    return { format, credential_definition: { '@context': definition['@context'], type: definition.type } }
  return format === 'ldp_vc'
    ? { format, credential_definition: { '@context': context, types } }
    : { format, types }
}

export async function draftWallet(offerUri, holder?) {
  holder ??= await newHolder()
  const { searchParams } = new URL(offerUri)
  const reference = searchParams.get('credential_offer_uri')
  const offer = reference
    ? await apiOf(reference).get(reference)
    : JSON.parse(searchParams.get('credential_offer'))
  const issuer = offer.credential_issuer
  const api = apiOf(issuer)
  const metadata = await api.get(`${issuer}/.well-known/openid-credential-issuer`)
  const server = await api.get(`${issuer}/.well-known/oauth-authorization-server`)
  const entries =
    offer.credentials?.map((id) => metadata.credentials_supported.find((entry) => entry.id === id)) ??
    offer.credential_configuration_ids.map((id) => metadata.credential_configurations_supported[id])
  const held = { token: undefined, nonce: undefined }

  async function post(url, body, token = held.token, headers = {}) {
    const response = await apiOf(issuer, token).call('POST', url, body, headers)
    held.token = response.body.access_token ?? held.token
    held.nonce = response.body.c_nonce ?? held.nonce
    return response
  }

  async function proof({ header = {}, payload = {}, by = holder } = {}) {
    const named = by.kid ? { kid: by.kid } : { jwk: by.jwk }
    const claims = { aud: issuer, iat: seconds(), nonce: held.nonce, ...payload }
    return {
      proof_type: 'jwt',
      jwt: await by.sign({ typ: 'openid4vci-proof+jwt', ...named, ...header }, claims),
    }
  }

  const grant = offer.grants[GRANT] && {
    grant_type: GRANT,
    'pre-authorized_code': offer.grants[GRANT]['pre-authorized_code'],
  }
  return {
    offer,
    issuer,
    metadata,
    server,
    entries,
    holder,
    held,
    grant,
    post,
    proof,
    token: (form = {}, headers = {}) =>
      post(server.token_endpoint, new URLSearchParams({ ...grant, ...form }), null, headers),
    request: async (body = {}) =>
      post(metadata.credential_endpoint, { ...askFor(entries[0]), proof: await proof(), ...body }),
    batch: (credential_requests) => post(metadata.batch_credential_endpoint, { credential_requests }),
  }
}

export async function receiveInDraft(offerUri, holder?) {
  const wallet = await draftWallet(offerUri, holder)
  await wallet.token()
  const { body } = await wallet.request()
  if (!body.credential) throw new Error(`No credential: ${JSON.stringify(body)}`)
  return { holder: wallet.holder, credential: body.credential }
}

export async function passOffer({ api }, pass, dialect, more = {}) {
  return (await api.get(`/v1/passes/${pass.id}?${new URLSearchParams({ dialect, ...more })}`)).offerUri
}

const get = (url) => apiOf(url).get(url)
const parsed = (value) => (typeof value === 'string' ? JSON.parse(value) : value)

/** The request's parameters however they were passed, with `definition`, `metadata`, and any `jwt` and `header`. */
export async function fetchDraftRequest({ uri }) {
  const link = Object.fromEntries(new URL(uri).searchParams)
  const jwt = link.request_uri ? await get(link.request_uri) : link.request
  const request = jwt ? { ...decodeJwt(jwt), jwt, header: decodeProtectedHeader(jwt) } : link
  const resolve = (name) => (request[`${name}_uri`] ? get(request[`${name}_uri`]) : parsed(request[name]))
  return {
    ...request,
    definition: await resolve('presentation_definition'),
    metadata: await resolve('client_metadata'),
  }
}

/** Maps the definition's descriptors, in order, to one presentation or to a list of them. */
export function submissionFor({ definition }, vpToken) {
  const descriptor_map = [vpToken].flat().map((one, at) => {
    const { id } = definition.input_descriptors[at]
    const path = Array.isArray(vpToken) ? `$[${at}]` : '$'
    if (typeof one === 'string' && one.includes('~')) return { id, path, format: 'vc+sd-jwt' }
    const [format, inner, inside] =
      typeof one === 'string' ? ['jwt_vp_json', 'jwt_vc_json', '$.vp'] : ['ldp_vp', 'ldp_vc', '$']
    return { id, path, format, path_nested: { id, format: inner, path: `${inside}.verifiableCredential[0]` } }
  })
  return { id: 'submission', definition_id: definition.id, descriptor_map }
}

/** An SD-JWT with its key binding, or a W3C presentation as a JWT. */
export function presentationOf(held, request, binding?) {
  return (held.credential.includes('~') ? bind : jwtPresentation)(held, request, binding)
}

/** Its subject is the holder's DID, or else the key's thumbprint. */
export async function idToken(holder, request, { header = {}, payload = {} } = {}) {
  const sub = holder.did ?? (await calculateJwkThumbprint(holder.jwk))
  const claims = { iss: sub, sub, aud: request.client_id, nonce: request.nonce, iat: seconds() }
  return holder.sign(
    { typ: 'JWT', kid: holder.kid, ...header },
    { ...claims, exp: seconds() + 600, sub_jwk: holder.did ? undefined : holder.jwk, ...payload },
  )
}

/** As Talao does it: without `state`. */
export function signAnswer(holder, request, parameters) {
  const claims = { iss: holder.did, aud: request.client_id, exp: seconds() + 600, ...parameters }
  return holder.sign(holder.kid ? { kid: holder.kid } : { jwk: holder.jwk }, claims)
}

export function postDraft(request, parameters) {
  const fields = Object.entries({ state: request.state, ...parameters })
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => [name, typeof value === 'string' ? value : JSON.stringify(value)])
  return postAnswer(request, fields)
}

/** By `direct_post`. `more` adds or replaces parameters. */
export function answerDraft(request, vp_token, more = {}) {
  return postDraft(request, { vp_token, presentation_submission: submissionFor(request, vp_token), ...more })
}

/** The whole flow, in the response type and the unencrypted mode that the request asks for. */
export async function presentDraft(held, challenge, binding?) {
  const request = await fetchDraftRequest(challenge)
  const wants = (token) => request.response_type.includes(token)
  const vp_token = wants('vp_token') ? await presentationOf(held, request, binding) : undefined
  const parameters = {
    vp_token,
    presentation_submission: vp_token && submissionFor(request, vp_token),
    id_token: wants('id_token') ? await idToken(held.holder, request) : undefined,
  }
  if (request.response_mode === 'direct_post') return postDraft(request, parameters)
  return postAnswer(request, { response: await signAnswer(held.holder, request, parameters) })
}
