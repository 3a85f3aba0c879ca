import type { PresentationDefinition } from '../../shared/presentation-exchange/definitions.ts'
import type { DcqlQuery } from '../../shared/verifier/dcql.ts'
import type { JsonObject } from '../base/json.ts'
import { CredentialFault } from '../credentials/fault.ts'
import { boundKey } from '../credentials/holder.ts'
import type { ExpectedBinding, Shown, Vouched } from '../credentials/shown.ts'
import { checkValidity } from '../credentials/times.ts'
import type { Candidate } from '../credentials/trust/candidates.ts'
import type { Trust } from '../credentials/trust/trust.ts'
import { type Criteria, dcqlCriteria } from './criteria.ts'

/** One credential of an answer, with the id of the query that the wallet says it is for. */
export interface Offered {
  queryId: string
  shown: Shown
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

/** Returns the claims without those that only serve the checks. */
export function shownClaims({ claims }: GenuineCredential): JsonObject {
  const { cnf, status, credentialStatus, code_stub, ...shown } = claims
  return shown
}

/** What a challenge asks for. */
export interface Demand {
  tenant: string
  query: DcqlQuery
  /** Replaces the query as the judge, if DCQL cannot express all that is wanted. */
  criteria?: Criteria
  /** For Presentation Exchange. Without it, one is derived from the query. */
  definition?: PresentationDefinition
  /** Empty means the venue and every trusted issuer. */
  acceptedIssuers: string[]
  expiresAt: number
}

type Expected = Demand & ExpectedBinding
type Genuine = Offered & Vouched & { signer: Candidate; ended?: CredentialFault }

function notMet(): CredentialFault {
  return new CredentialFault('query_not_met', 'What was shown is not what was asked for.')
}

async function checkIssuer(offered: Offered, expected: Expected, trust: Trust): Promise<Genuine> {
  const genuine = { ...offered, ...(await offered.shown.checkIssuer(expected, trust)) }
  const { signer, claims } = genuine
  if (!signer.party.exposedAt) return genuine
  // Use the key that the holder's proof is checked against, whatever a disclosure says.
  const cnf = { jwk: await boundKey(offered.shown.alleged.claims) }
  const ended = trust.faultOfRemoved(expected.tenant, signer, { ...claims, cnf })
  if (ended?.reason === 'untrusted_issuer') throw ended
  return { ...genuine, ended }
}

async function checkUse(
  genuine: Genuine,
  criteria: Criteria,
  expected: Expected,
  trust: Trust,
): Promise<void> {
  const { queryId, shown, signer, ended, ...vouched } = genuine
  if (!(await shown.checkHolder(expected, trust)) && criteria.needsHolder(queryId))
    throw new CredentialFault('bad_holder_proof', "The proof of the holder's key is missing.")
  if (ended) throw ended
  checkValidity(vouched.claims, expected.now)
  if (!(await criteria.meets(queryId, { ...vouched, proofs: shown.proofs }))) throw notMet()
  if (!(await trust.isUnder(expected.tenant, signer, criteria.authorities(queryId)))) {
    throw new CredentialFault('untrusted_issuer', 'The issuer is not under an authority that was asked for.')
  }
}

/** The one list of checks, for every dialect and format. */
export async function checkPresentation(
  offered: Offered[],
  expected: Expected,
  trust: Trust,
): Promise<Presentation> {
  const { criteria = dcqlCriteria(expected.query) } = expected
  let credentials: GenuineCredential[] = []
  try {
    const genuine: Genuine[] = []
    for (const one of offered) genuine.push(await checkIssuer(one, expected, trust))
    credentials = genuine.map(({ queryId, signer, family, claims }) => ({
      queryId,
      issuerId: signer.party.id,
      claims: criteria.kept?.(queryId, { family, claims }) ?? claims,
    }))
    if (expected.now >= expected.expiresAt)
      throw new CredentialFault('challenge_expired', 'The QR code has expired.')
    for (const one of genuine) await checkUse(one, criteria, expected, trust)
    const ids = genuine.map(({ queryId }) => queryId)
    const identities = genuine.map(({ queryId, shown }) => criteria.identify?.(shown) ?? queryId)
    if (!criteria.isComplete(ids, identities) || (await criteria.belongTogether?.(genuine)) === false)
      throw notMet()
    return { credentials }
  } catch (error) {
    if (error instanceof CredentialFault) return { credentials, fault: error }
    throw error
  }
}
