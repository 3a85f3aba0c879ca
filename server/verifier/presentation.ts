import type { CredentialQuery, DcqlQuery } from '../../shared/dcql.ts'
import type { JsonObject } from '../base/json.ts'
import { CredentialFault } from '../credentials/fault.ts'
import { SD_JWT_VC } from '../credentials/sd-jwt/issue.ts'
import {
  disclosedClaims,
  type ExpectedBinding,
  type SdJwt,
  verifyKeyBinding,
} from '../credentials/sd-jwt/verify.ts'
import { checkValidity } from '../credentials/times.ts'
import type { Candidate } from '../credentials/trust/candidates.ts'
import type { Trust } from '../credentials/trust/trust.ts'
import { isComplete, meetsQuery } from './query.ts'

/** One credential of an answer, with the query that the wallet says it is for. */
export interface Offered {
  query: CredentialQuery
  sdJwt: SdJwt
}

export interface GenuineCredential {
  queryId: string
  /** A trusted issuer's id, or `VENUE_ISSUER`. */
  issuerId: string
  claims: JsonObject
}

/** Status is not judged here: it can change while signatures are checked, so it is read with the decision. */
export interface Presentation {
  /** Filled whenever trusted issuers signed them all, also if a later check failed. */
  credentials: GenuineCredential[]
  fault?: CredentialFault
}

/** Without the claims that only serve the checks. */
export function shownClaims({ claims }: GenuineCredential): JsonObject {
  const { cnf, status, credentialStatus, code_stub, ...shown } = claims
  return shown
}

/** What a challenge asks for. */
export interface Demand {
  tenant: string
  query: DcqlQuery
  /** Empty means the venue and every trusted issuer. */
  acceptedIssuers: string[]
  expiresAt: number
}

type Expected = Demand & ExpectedBinding
type Signed = Offered & { signer: Candidate; claims: JsonObject; ended?: CredentialFault }

function notMet(): CredentialFault {
  return new CredentialFault('query_not_met', 'What was shown is not what was asked for.')
}

async function checkIssuer(
  offered: Offered,
  { tenant, acceptedIssuers, now }: Expected,
  trust: Trust,
): Promise<Signed> {
  const { jwt } = offered.sdJwt
  // The second is the type's name in older drafts, which issuers' credentials outlive.
  if (jwt.header.typ !== SD_JWT_VC && jwt.header.typ !== 'vc+sd-jwt') {
    throw new CredentialFault('bad_signature', `The credential does not have the type ${SD_JWT_VC}.`)
  }
  if (typeof jwt.payload.iss !== 'string')
    throw new CredentialFault('untrusted_issuer', 'The credential names no issuer.')
  const signer = await trust.signerOf(tenant, jwt, jwt.payload.iss, now, acceptedIssuers)
  const claims = disclosedClaims(offered.sdJwt)
  // With the `cnf` that the key binding is checked against, whatever a disclosure says.
  const ended = trust.faultOfRemoved(tenant, signer, { ...claims, cnf: jwt.payload.cnf })
  if (ended?.reason === 'untrusted_issuer') throw ended
  return { ...offered, signer, claims, ended }
}

async function checkUse(
  { query, sdJwt, signer, claims, ended }: Signed,
  expected: Expected,
  trust: Trust,
): Promise<void> {
  if (query.require_cryptographic_holder_binding !== false || sdJwt.keyBinding)
    await verifyKeyBinding(sdJwt, expected)
  if (ended) throw ended
  checkValidity(claims, expected.now)
  if (!meetsQuery(query, claims)) throw notMet()
  if (!(await trust.isUnder(expected.tenant, signer, query.trusted_authorities))) {
    throw new CredentialFault('untrusted_issuer', 'The issuer is not under an authority that was asked for.')
  }
}

export async function checkPresentation(
  offered: Offered[],
  expected: Expected,
  trust: Trust,
): Promise<Presentation> {
  let credentials: GenuineCredential[] = []
  try {
    const signed: Signed[] = []
    for (const one of offered) signed.push(await checkIssuer(one, expected, trust))
    credentials = signed.map(({ query, signer, claims }) => ({
      queryId: query.id,
      issuerId: signer.party.id,
      claims,
    }))
    if (expected.now >= expected.expiresAt)
      throw new CredentialFault('challenge_expired', 'The QR code has expired.')
    for (const one of signed) await checkUse(one, expected, trust)
    if (
      !isComplete(
        expected.query,
        credentials.map(({ queryId }) => queryId),
      )
    )
      throw notMet()
    return { credentials }
  } catch (error) {
    if (error instanceof CredentialFault) return { credentials, fault: error }
    throw error
  }
}
