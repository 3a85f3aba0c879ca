import { isObject, parseJson } from '../base/json.ts'
import { parseJwt } from './jws.ts'
import { jwtEnvelope, readJwtVc } from './jwt-vc/verify.ts'
import { ldpEnvelope, readLdpVc } from './ldp/verify.ts'
import { readMdocs } from './mdoc/verify.ts'
import { sdJwtProofs, w3cProofs } from './proof-names.ts'
import { readSdJwt } from './sd-jwt/shown.ts'
import type { Shown } from './shown.ts'
import { type Envelope, shownIn, type W3cCredential } from './w3c/presented.ts'

export const MAX_CREDENTIALS = 10

/** A form field carries a linked-data document as its JSON. */
function fromText(given: unknown): unknown {
  return typeof given === 'string' && /^\s*\{/.test(given) ? parseJson(given) : given
}

function readW3c(given: unknown): W3cCredential | undefined {
  if (isObject(given)) return readLdpVc(given)
  const jwt = typeof given === 'string' ? parseJwt(given) : undefined
  return jwt && readJwtVc(jwt)
}

/** A W3C presentation, which may hold no credential at all and then only proves a key. */
export function readEnvelope(sent: unknown): Envelope | undefined {
  const given = fromText(sent)
  if (isObject(given)) return ldpEnvelope(given)
  const jwt = typeof given === 'string' ? parseJwt(given) : undefined
  return jwt && jwtEnvelope(jwt)
}

/** Returns the credentials of one presentation of any format in order, or undefined if any cannot be read. */
export function readPresentation(sent: unknown): Shown[] | undefined {
  const given = fromText(sent)
  if (typeof given === 'string' && given.includes('~')) {
    const shown = readSdJwt(given)
    return shown && [{ ...shown, proofs: sdJwtProofs(given) }]
  }
  if (typeof given === 'string' && !given.includes('.')) return readMdocs(given, MAX_CREDENTIALS)
  const envelope = readEnvelope(given)
  const held = envelope?.credentials ?? [given]
  if (held.length > MAX_CREDENTIALS) return undefined
  const credentials = held.flatMap((one) => readW3c(one) ?? [])
  if (credentials.length !== held.length) return undefined
  return credentials.map((one, index) => ({
    ...shownIn(envelope, one),
    proofs: w3cProofs(held[index], envelope && given),
  }))
}
