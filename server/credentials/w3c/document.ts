import { randomUUID } from 'node:crypto'
import { SECOND } from '../../../shared/base/clock.ts'
import { isObject, type JsonObject } from '../../base/json.ts'
import { elementsIn } from '../mdoc/namespaces.ts'
import { didJwkOf } from '../did.ts'
import type { Holder, Unsigned } from '../unsigned.ts'

export const BASE_CONTEXT = 'https://www.w3.org/2018/credentials/v1'
export const BASE_TYPE = 'VerifiableCredential'
export const STATUS_CONTEXT = 'https://www.w3.org/ns/credentials/status/v1'

function dateOf(seconds: number): string {
  return new Date(seconds * SECOND).toISOString().replace('.000', '')
}

export function didOfHolder(holder: Holder): string {
  return holder.kid?.replace(/#.*/, '') ?? didJwkOf(holder)
}

/** Returns the address of a list's Bitstring form, which is signed in the given credential format. */
export function bitstringUri(listUri: string, format: string): string {
  return `${listUri}/${format === 'ldp_vc' ? 'ldp_vc' : 'jwt_vc_json'}`
}

/** A credential of the W3C data model 1.1, without its proof. */
export function w3cDocument(issuer: string, unsigned: Unsigned): JsonObject {
  const { id = `urn:uuid:${randomUUID()}`, format, kind, claims, holder, iat, exp, status } = unsigned
  const { type = [], '@context': contexts = [] } = kind.credential_definition ?? {}
  const list = status && bitstringUri(status.uri, format)
  return {
    '@context': [...new Set([BASE_CONTEXT, ...contexts, ...(status ? [STATUS_CONTEXT] : [])])],
    id,
    type: [...new Set([BASE_TYPE, ...type])],
    issuer,
    issuanceDate: dateOf(iat),
    ...(exp && { expirationDate: dateOf(exp) }),
    credentialSubject: { ...claims, ...(holder && { id: didOfHolder(holder) }) },
    // One entry and not one for each purpose, since Credo refuses a credential that has several.
    ...(status && {
      credentialStatus: {
        id: `${list}#${status.idx}`,
        type: 'BitstringStatusListEntry',
        statusPurpose: 'revocation',
        statusListIndex: String(status.idx),
        statusListCredential: list,
      },
    }),
  }
}

export function idOf(value: unknown): string | undefined {
  const id = isObject(value) ? value.id : value
  return typeof id === 'string' ? id : undefined
}

export function typesOf({ type }: JsonObject): string[] {
  return [type].flat().filter((one) => typeof one === 'string')
}

/** Returns the strictest of the bounds. An unreadable bound gives NaN, so that every comparison fails. */
function bound(
  pick: (...values: number[]) => number,
  seconds: unknown,
  ...dates: unknown[]
): number | undefined {
  const values = [
    ...(seconds === undefined ? [] : [typeof seconds === 'number' ? seconds : NaN]),
    ...dates.flatMap((date) =>
      date === undefined ? [] : typeof date === 'string' ? Date.parse(date) / SECOND : NaN,
    ),
  ]
  return values.length > 0 ? pick(...values) : undefined
}

/** The credential with the claims that every format shares. `jwt` has those of the JWT around it, if there is one. */
export function w3cClaims(credential: JsonObject, jwt: JsonObject = {}): JsonObject {
  // An SD-JWT's own claims mean nothing here, and must not be taken for them.
  const { vct, status, cnf, proof, ...rest } = credential
  const { issuer, credentialSubject: subject } = credential
  const sub = idOf(jwt.sub) ?? idOf(Array.isArray(subject) && subject.length === 1 ? subject[0] : subject)
  return {
    ...rest,
    issuer: issuer ?? jwt.iss,
    credentialSubject: isObject(subject) && sub ? { ...subject, id: sub } : subject,
    iss: idOf(jwt.iss) ?? idOf(issuer),
    sub,
    cnf: jwt.cnf,
    nbf: bound(Math.max, jwt.nbf, credential.issuanceDate, credential.validFrom),
    exp: bound(Math.min, jwt.exp, credential.expirationDate, credential.validUntil),
  }
}

/** What a credential of any format says of its subject. */
export function subjectClaims(claims: JsonObject): JsonObject {
  if (claims.vct !== undefined) return claims
  if (isObject(claims.credentialSubject)) return claims.credentialSubject
  return claims.doctype === undefined ? claims : { ...elementsIn(claims), ...claims }
}
