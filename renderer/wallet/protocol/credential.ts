import { familyOf } from '../../../shared/credentials/formats.ts'
import { decodeJson } from '../crypto/encoding.ts'
import { isObject, type JsonObject, textAt, valueAt } from '../json.ts'
import { parseSdJwt, type SdJwt } from './sd-jwt.ts'

export interface Credential extends SdJwt {
  /** Set for a W3C credential, which has no disclosures and is shown whole. It is the JWT's own payload. */
  w3c?: JsonObject
}

export function canHold(format: string): boolean {
  return familyOf(format) === 'sd-jwt' || familyOf(format) === 'jwt-vc'
}

export function isOfFormat({ w3c }: Credential, format: string): boolean {
  return familyOf(format) === (w3c ? 'jwt-vc' : 'sd-jwt')
}

/** Reads an SD-JWT VC, or a W3C credential in a JWT. */
export function parseCredential(text: string): Credential {
  if (text.includes('~')) return parseSdJwt(text)
  const payload = decodeJson(text.split('.')[1] ?? '')
  // Version 1 of the data model wraps the credential in `vc`; in version 2 it is the payload.
  const document = valueAt(payload, 'vc') ?? payload
  if (!isObject(payload) || !isObject(document) || !typesOf(document).includes('VerifiableCredential')) {
    throw new Error('Not a verifiable credential')
  }
  const end = textAt(document, 'expirationDate') ?? textAt(document, 'validUntil') ?? ''
  const claims = {
    issuer: payload.iss,
    ...document,
    exp: payload.exp ?? (Date.parse(end) / 1000 || undefined),
  }
  return { jwt: text, claims, disclosures: [], w3c: payload }
}

export function typesOf({ type }: JsonObject): unknown[] {
  return [type].flat()
}

/** The DID or key URL by which a credential names its holder. */
export function holderNamedBy({ claims, w3c }: Credential): string | undefined {
  if (!w3c) return textAt(claims, 'cnf', 'kid')
  return textAt(w3c, 'cnf', 'kid') ?? textAt(w3c, 'sub') ?? textAt(claims, 'credentialSubject', 'id')
}
