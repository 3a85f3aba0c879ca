// A phone's wallet behind the Digital Credentials API. Its HPKE is RFC 9180 by hand, apart from the server's library.
import { createCipheriv, createECDH, createHmac } from 'node:crypto'
import { decodeJwt } from 'jose'
import { apiOf } from './api.ts'
import { cbor, deviceResponse, transcriptFor } from './mdoc-wallet.ts'
import { bind, encryptAnswer } from './plain-wallet.ts'

export const [SIGNED, UNSIGNED, ISO] = ['openid4vp-v1-signed', 'openid4vp-v1-unsigned', 'org-iso-mdoc']

const bytes = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)))
const hmac = (key, ...parts) =>
  createHmac('sha256', key)
    .update(bytes(...parts))
    .digest()

function labelled(suite) {
  return {
    extract: (salt, label, input) => hmac(salt, 'HPKE-v1', suite, label, input),
    expand: (key, label, info, size) =>
      hmac(key, [0, size], 'HPKE-v1', suite, label, info, [1]).subarray(0, size),
  }
}

/** The base mode, with P-256, HKDF-SHA256 and AES-128-GCM. */
function seal(recipient, info, plaintext) {
  const [kem, hpke] = [labelled(bytes('KEM', [0, 16])), labelled(bytes('HPKE', [0, 16, 0, 1, 0, 1]))]
  const sender = createECDH('prime256v1')
  const enc = sender.generateKeys()
  const agreed = kem.extract('', 'eae_prk', sender.computeSecret(recipient))
  const secret = hpke.extract(kem.expand(agreed, 'shared_secret', bytes(enc, recipient), 32), 'secret', '')
  const context = bytes([0], hpke.extract('', 'psk_id_hash', ''), hpke.extract('', 'info_hash', info))
  const [key, nonce] = [
    hpke.expand(secret, 'key', context, 16),
    hpke.expand(secret, 'base_nonce', context, 12),
  ]
  const cipher = createCipheriv('aes-128-gcm', key, nonce)
  return { enc, cipherText: bytes(cipher.update(plaintext), cipher.final(), cipher.getAuthTag()) }
}

/** The COSE key's x and y follow their labels, -2 and -3, and the head of 32 bytes. */
function recipientIn(encryptionInfo) {
  const info = Buffer.from(encryptionInfo, 'base64url')
  const coordinate = (label) =>
    info.subarray(info.lastIndexOf(Buffer.of(label, 0x58, 32)) + 3).subarray(0, 32)
  return bytes([4], coordinate(0x21), coordinate(0x22))
}

/** A protocol's request as a wallet sees it, with the origin that the browser names. */
export function requestIn(requests, protocol, origin) {
  const { data } = requests.find((one) => one.protocol === protocol)
  const parameters = protocol === SIGNED ? decodeJwt(data.request) : data
  return { ...parameters, protocol, origin, client_id: `origin:${origin}` }
}

export async function wrap(request, presentation, queryId = request.dcql_query?.credentials[0].id) {
  const { protocol, encryptionInfo } = request
  if (protocol !== ISO)
    return {
      protocol,
      data: { response: await encryptAnswer(request, { vp_token: { [queryId]: [presentation] } }) },
    }
  const plaintext = Buffer.from(presentation, 'base64url')
  const sealed = seal(recipientIn(encryptionInfo), cbor(transcriptFor(request)), plaintext)
  return { protocol, data: { response: cbor(['dcapi', sealed]).toString('base64url') } }
}

/** What the browser gives the page, for an mdoc or an SD-JWT. */
export async function answerWith(held, request) {
  if (!held.doctype) return wrap(request, await bind(held, request))
  const query = request.dcql_query?.credentials.find(({ meta }) => meta.doctype_value === held.doctype)
  return wrap(request, deviceResponse(held, request), query?.id)
}

/** What a page does with a challenge's link. */
export async function pageFor(link, origin?) {
  const requestUri = new URL(link).searchParams.get('request_uri')
  const api = apiOf(requestUri)
  origin ??= new URL(requestUri).origin
  const asked = await api.call('POST', requestUri.replace('/request/', '/browser-requests/'), { origin })
  const { id, requests } = asked.body
  return {
    asked,
    origin,
    request: (protocol, seenAt = origin) => requestIn(requests, protocol, seenAt),
    send: (answer) =>
      api.call('POST', requestUri.replace(/request\/[^/]+$/, `browser-responses/${id}`), answer),
  }
}
