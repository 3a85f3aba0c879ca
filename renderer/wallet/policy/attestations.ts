import { publicKeyOfCertificate } from '../crypto/certificate.ts'
import { jwkOfPoint } from '../crypto/jwk.ts'
import { verifyJwt } from '../crypto/jws.ts'
import { type JsonObject, listAt, textAt, textsAt, valueAt } from '../json.ts'
import { askedClaims, findClaims } from '../protocol/claim-paths.ts'
import { kioskSeconds } from '../protocol/clock.ts'
import { isProvenByKey, type VerifierRequest } from '../protocol/request.ts'
import { parseSdJwt } from '../protocol/sd-jwt.ts'
import { anyHolds, isUnderRoot } from './roots.ts'

const MAX_ATTESTATIONS = 8

interface Attestation {
  claims: JsonObject
  chain: Uint8Array[]
}

/** Whether the verifier's attestations meet one of the rules. Throws if it cannot tell. */
export function isAttested(rules: unknown[], request: VerifierRequest, issuerUrl: string): Promise<boolean> {
  const attestations = request.attestations
    .slice(0, MAX_ATTESTATIONS)
    .flatMap((data) => verified(data, request))
  return anyHolds(rules, async (rule) => {
    const credentials = listAt(rule, 'credentials')
    const isShown = (wanted: unknown): Promise<boolean> =>
      anyHolds(
        attestations.filter(({ claims }) => hasContent(claims, wanted, rule)),
        ({ chain }) => isFromAuthority(chain, wanted, issuerUrl),
      )
    const areShown = async (all: unknown[]): Promise<boolean> =>
      all.length > 0 && !all.includes(undefined) && (await Promise.all(all.map(isShown))).every(Boolean)

    const sets = listAt(rule, 'credential_sets')
    if (sets.length === 0) return areShown(credentials)
    const meets = (set: unknown): Promise<boolean> =>
      anyHolds(listAt(set, 'options'), (ids) =>
        areShown(listAt(ids).map((id) => credentials.find((wanted) => valueAt(wanted, 'id') === id))),
      )
    const required = sets.filter((set) => valueAt(set, 'required') !== false)
    return required.length > 0
      ? (await Promise.all(required.map(meets))).every(Boolean)
      : anyHolds(sets, meets)
  })
}

/** A JWT or SD-JWT that is intact, in date, and about whoever signed the request. Any other is passed over. */
function verified(data: string, request: VerifierRequest): Attestation[] {
  try {
    const { jwt, claims } = parseSdJwt(
      data.includes('~') ? data.slice(0, data.lastIndexOf('~') + 1) : `${data}~`,
    )
    const { chain } = verifyJwt(jwt)
    const now = kioskSeconds()
    const inDate = Number(claims.nbf ?? 0) <= now && now < Number(claims.exp ?? Infinity)
    const [signer] = request.chain
    const key = signer && jwkOfPoint(publicKeyOfCertificate(signer))
    const bound = claims.cnf
      ? key && textAt(claims, 'cnf', 'jwk', 'x') === key.x && textAt(claims, 'cnf', 'jwk', 'y') === key.y
      : isProvenByKey(request) && claims.sub === request.clientId
    return inDate && bound ? [{ claims, chain }] : []
  } catch {
    return []
  }
}

/** A claim listed beside the rule's `credentials` applies to the credential with its `id`, or else to all. */
function hasContent(claims: JsonObject, wanted: unknown, rule: unknown): boolean {
  const types = valueAt(wanted, 'meta', 'vct_values')
  if (types !== undefined && ![types].flat().some((type) => type === claims.vct)) return false
  const others = listAt(rule, 'credentials').filter((other) => other !== wanted)
  const shared = listAt(rule, 'claims').filter(
    (claim) => !others.some((other) => valueAt(other, 'id') === valueAt(claim, 'id')),
  )
  return (
    askedClaims(claims, wanted) !== undefined && shared.every((claim) => findClaims(claims, claim).length > 0)
  )
}

/** Anyone can sign an attestation, so a rule that names no authority means the credential's own issuer. */
function isFromAuthority(chain: Uint8Array[], wanted: unknown, issuerUrl: string): Promise<boolean> {
  const authorities = listAt(wanted, 'trusted_authorities')
  if (authorities.length === 0) return isUnderRoot([issuerUrl], chain)
  return anyHolds(authorities, async (authority) => {
    if (textAt(authority, 'type') !== 'aki') throw new Error('The wallet reads no trusted lists')
    return isUnderRoot(textsAt(authority, 'values'), chain)
  })
}
