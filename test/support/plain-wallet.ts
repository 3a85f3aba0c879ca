// A wallet made of single steps, so that a test can get any one of them wrong.
import { hash } from 'node:crypto'
import { CompactEncrypt, decodeJwt, exportJWK, generateKeyPair, importJWK, SignJWT } from 'jose'
import { ROTATING } from '../../shared/codes/code-format.ts'
import { datedStub, holderMessage } from '../../shared/codes/rotating-code.ts'
import { apiOf } from './api.ts'

export const GRANT = 'urn:ietf:params:oauth:grant-type:pre-authorized_code'
export const seconds = (time = Date.now()) => Math.floor(time / 1000)
export const encodeJson = (value) => Buffer.from(JSON.stringify(value)).toString('base64url')

export async function newHolder(alg = 'ES256') {
  const { privateKey, publicKey } = await generateKeyPair(alg, { extractable: true })
  const sign = (header, payload) =>
    new SignJWT(payload).setProtectedHeader({ alg, ...header }).sign(privateKey)
  return { jwk: await exportJWK(publicKey), privateKey, sign }
}

export function readOffer(offerUri) {
  const offer = JSON.parse(new URL(offerUri).searchParams.get('credential_offer'))
  const issuer = offer.credential_issuer
  const api = apiOf(issuer)
  const code = offer.grants[GRANT]['pre-authorized_code']
  const nonce = async () => (await api.post(`${issuer}/vci/nonce`)).c_nonce
  return {
    offer,
    issuer,
    code,
    nonce,
    token: (form = {}) =>
      api.call(
        'POST',
        `${issuer}/authorize/token`,
        new URLSearchParams({ grant_type: GRANT, 'pre-authorized_code': code, ...form }),
      ),
    proof: async (holder, { header = {}, payload = {} } = {}) =>
      holder.sign(
        { typ: 'openid4vci-proof+jwt', jwk: holder.jwk, ...header },
        { aud: issuer, iat: seconds(), nonce: await nonce(), ...payload },
      ),
    credential: (token, proof, body = {}) =>
      apiOf(issuer, token).call('POST', `${issuer}/vci/credential`, {
        credential_configuration_id: offer.credential_configuration_ids[0],
        proofs: { jwt: [proof] },
        ...body,
      }),
  }
}

export async function receive(offerUri, holder?) {
  holder ??= await newHolder()
  const offer = readOffer(offerUri)
  const token = await offer.token()
  const { body } = await offer.credential(token.body.access_token, await offer.proof(holder))
  const [{ credential }] = body.credentials
  return { holder, credential, claims: decodeJwt(credential.split('~')[0]) }
}

export async function fetchRequest({ uri }) {
  const requestUri = new URL(uri).searchParams.get('request_uri')
  return decodeJwt(await apiOf(requestUri).get(requestUri))
}

export async function bind({ holder, credential }, request, { header = {}, payload = {} } = {}) {
  const sd_hash = hash('sha256', credential, 'base64url')
  const claims = { aud: request.client_id, nonce: request.nonce, iat: seconds(), sd_hash, ...payload }
  return credential + (await holder.sign({ typ: 'kb+jwt', ...header }, claims))
}

export async function encryptAnswer(request, answer) {
  const [jwk] = request.client_metadata.jwks.keys
  return new CompactEncrypt(Buffer.from(JSON.stringify({ state: request.state, ...answer })))
    .setProtectedHeader({ alg: jwk.alg, enc: 'A128GCM', kid: jwk.kid })
    .encrypt(await importJWK(jwk))
}

export function postAnswer({ response_uri }, form) {
  return apiOf(response_uri).call('POST', response_uri, new URLSearchParams(form))
}

export async function answer(request, presentation) {
  const vp_token = { [request.dcql_query.credentials[0].id]: [presentation] }
  return postAnswer(request, { response: await encryptAnswer(request, { vp_token }) })
}

export async function present(held, challenge, binding?) {
  const request = await fetchRequest(challenge)
  return answer(request, await bind(held, request, binding))
}

export async function rotatingCode({ holder, claims }, time = Date.now()) {
  const dated = datedStub(Buffer.from(claims.code_stub, 'base64url'), seconds(time))
  const signature = await crypto.subtle.sign(
    { name: 'ECDSA', hash: 'SHA-256' },
    holder.privateKey,
    holderMessage(dated),
  )
  return ROTATING.encode(Buffer.concat([dated, Buffer.from(signature)]))
}
