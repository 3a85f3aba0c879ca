import type { JsonObject } from '../base/json.ts'
import { CredentialFault } from '../credentials/fault.ts'
import { SD_JWT_VC } from '../credentials/sd-jwt/issue.ts'
import {
  type ExpectedBinding,
  type SdJwt,
  verifiedClaims,
  verifyKeyBinding,
} from '../credentials/sd-jwt/verify.ts'
import { checkValidity } from '../credentials/times.ts'
import type { Trust } from '../credentials/trust.ts'
import { type CredentialQuery, meetsQuery } from './query.ts'

/** Status is not judged here: it can change while signatures are checked, so it is read with the decision. */
export interface Presentation {
  /** There whenever a trusted issuer signed them, also if a later check failed. */
  claims?: JsonObject
  fault?: CredentialFault
}

export interface Expected extends ExpectedBinding {
  tenant: string
  query: CredentialQuery
  expiresAt: number
}

export async function checkPresentation(
  sdJwt: SdJwt,
  expected: Expected,
  trust: Trust,
): Promise<Presentation> {
  const { tenant, query, now } = expected
  let claims: JsonObject | undefined
  try {
    if (sdJwt.jwt.header.typ !== SD_JWT_VC) {
      throw new CredentialFault('bad_signature', `The credential does not have the type ${SD_JWT_VC}.`)
    }
    claims = await verifiedClaims(sdJwt, trust.issuerKey(tenant, sdJwt.jwt, now))
    if (now >= expected.expiresAt) throw new CredentialFault('challenge_expired', 'The QR code has expired.')
    await verifyKeyBinding(sdJwt, expected)
    checkValidity(claims, now)
    if (!meetsQuery(query, claims)) {
      throw new CredentialFault('query_not_met', 'The credential is not of the kind that was asked for.')
    }
    return { claims }
  } catch (error) {
    if (error instanceof CredentialFault) return { claims, fault: error }
    throw error
  }
}
