import { isDeepStrictEqual } from 'node:util'
import type { Clock } from '../../shared/base/clock.ts'
import { VENUE_ISSUER } from '../../shared/credentials/trust.ts'
import type { Evidence, Manifest } from '../../shared/issuer/applications.ts'
import type { Tenants } from '../access/tenants.ts'
import type { JsonObject } from '../base/json.ts'
import { CredentialFault } from '../credentials/fault.ts'
import { boundKey } from '../credentials/holder.ts'
import { isSignedBy, parseJwt } from '../credentials/jws.ts'
import { readJwtVc } from '../credentials/jwt-vc/verify.ts'
import { checkValidity } from '../credentials/times.ts'
import type { Trust } from '../credentials/trust/trust.ts'
import type { TrustedIssuers } from '../credentials/trust/trusted-issuers.ts'
import { subjectClaims } from '../credentials/w3c/document.ts'
import { isSameKey } from '../credentials/w3c/presented.ts'
import { claimsProblem } from '../../shared/issuer/input/claim-rules.ts'
import type { SchemaChecker } from '../issuer/configurations/schema/checker.ts'
import type { CredentialStatuses } from '../status/kept/credential-status.ts'
import type { Criteria } from '../verifier/criteria.ts'
import { checkedDefinition } from '../verifier/definitions/checked.ts'
import { definitionCriteria } from '../verifier/definitions/criteria.ts'
import { offeredBy, readSubmission } from '../verifier/definitions/submission.ts'
import { checkPresentation, type Offered, shownClaims } from '../verifier/presentation.ts'
import { prepareLastCheck } from '../verifier/service/acceptance.ts'
import { invalid } from './applicant.ts'
import { selfIssuance } from './definition.ts'
import type { SignedApplication } from './signed-application.ts'

const CREDENTIALS = 'verifiableCredentials'
const MAP = 'presentation_submission.descriptor_map'

export interface EvidenceParts {
  clock: Clock
  tenants: Tenants
  trust: Trust
  trustedIssuers: TrustedIssuers
  credentialStatuses: CredentialStatuses
  schemas: SchemaChecker
}

interface Case extends EvidenceParts {
  tenant: string
  manifest: Manifest
  signed: SignedApplication
  criteria: Criteria
}

/** The map's paths start at the application, and are read from its list of credentials. */
function overTheList(given: unknown): unknown {
  const submission = readSubmission(given)
  const descriptor_map = submission.descriptor_map.map((entry, index) => {
    const place = /^\$(?:\.verifiableCredentials|\[['"]verifiableCredentials['"]\])(\[\d+\])$/.exec(
      entry.path,
    )
    if (!place) throw invalid(`${MAP}.${index}.path`, 'must be like $.verifiableCredentials[0]')
    return { ...entry, path: `$${place[1]}` }
  })
  return { ...submission, descriptor_map }
}

/** What a credential says of its subject, without the claims that only serve verification. */
function said(claims: JsonObject): JsonObject {
  const { id, iss, sub, iat, nbf, exp, vct, ...rest } = subjectClaims(claims)
  return rest
}

/** The claims of each credential that the applicant issued to themselves. */
async function ownCredentials({ did, key, credentials }: SignedApplication, now: number): Promise<unknown[]> {
  const own: JsonObject[] = []
  for (const [index, given] of credentials.entries()) {
    const jwt = typeof given === 'string' && !given.includes('~') ? parseJwt(given) : undefined
    const claims = jwt && readJwtVc(jwt)?.alleged.claims
    if (!jwt || claims?.iss !== did) continue
    const field = `${CREDENTIALS}.${index}`
    if (!(await isSignedBy(jwt, key))) throw invalid(field, 'is not signed by the applicant', 'bad_signature')
    if ((claims.sub ?? did) !== did) throw invalid(field, 'is about someone else', 'bad_holder_proof')
    try {
      checkValidity(claims, now)
    } catch (error) {
      throw error instanceof CredentialFault ? invalid(field, error.message, error.reason) : error
    }
    own.push(claims)
  }
  return own
}

async function checkStatements(given: Case, statements: Offered[]): Promise<Evidence[]> {
  const { tenant, manifest, signed, criteria, schemas } = given
  const evidence = statements.map(({ queryId, shown: { alleged } }): Evidence => {
    // The applicant chose every member, so none but the subject is read.
    const { id, ...claims } = subjectClaims({ credentialSubject: alleged.claims.credentialSubject })
    return { descriptorId: queryId, claims }
  })
  const claims = Object.fromEntries(evidence.flatMap((one) => Object.entries(one.claims)))
  const { schema } = manifest
  const problem =
    claimsProblem(claims) ??
    (schema && evidence.length > 0 ? await schemas.check(tenant, { schema, claims }) : undefined)
  if (problem) {
    const field = ['credentialSubject', ...problem.path].join('.').slice(0, 200)
    throw invalid(field, problem.message, 'invalid_statement').with({ field: problem.path[0] })
  }
  for (const { queryId, shown } of statements) {
    const { alleged, proofs } = shown
    const stated = { ...alleged, proofs, claims: { ...alleged.claims, sub: signed.did } }
    if (!(await criteria.meets(queryId, stated)))
      throw invalid(CREDENTIALS, `the statement does not meet the descriptor "${queryId}"`, 'query_not_met')
  }
  return evidence
}

async function checkVouched(given: Case, vouched: Offered[]): Promise<Evidence[]> {
  const { tenant, signed, criteria, clock, trust, tenants, trustedIssuers, credentialStatuses } = given
  // The application's signature is the holder's proof.
  const bound = vouched.map(({ queryId, shown }) => ({
    queryId,
    shown: {
      ...shown,
      checkHolder: async () => {
        const key = await boundKey(shown.alleged.claims)
        return !!key && isSameKey(key, signed.jwk)
      },
    },
  }))
  const presentation = await checkPresentation(
    bound,
    {
      tenant,
      query: { credentials: [] },
      criteria: { ...criteria, needsHolder: () => true, isComplete: () => true },
      acceptedIssuers: [],
      expiresAt: Infinity,
      audience: '',
      nonce: '',
      now: clock(),
    },
    trust,
  )
  const fault = (await prepareLastCheck(credentialStatuses, tenant, presentation))()
  if (fault) throw invalid(CREDENTIALS, fault.message, fault.reason)
  return presentation.credentials.map((credential) => {
    const { queryId, issuerId: id } = credential
    const issuer = id === VENUE_ISSUER ? tenants.get(tenant) : trustedIssuers.records.get(tenant, id)
    return {
      descriptorId: queryId,
      claims: said(shownClaims(credential)),
      vouchedBy: { id, name: issuer.name },
    }
  })
}

/** Checks an application's credentials against the manifest, and gives what they say. */
export async function checkEvidence(
  parts: EvidenceParts,
  tenant: string,
  manifest: Manifest,
  signed: SignedApplication,
): Promise<Evidence[]> {
  const definition = checkedDefinition(manifest.presentation_definition, 'presentation_definition')
  const criteria = definitionCriteria(definition, { allowBearer: false })
  const own = await ownCredentials(signed, parts.clock())
  const offered = offeredBy(overTheList(signed.submission), signed.credentials, definition)
  const isOwn = ({ shown }: Offered): boolean =>
    own.some((one) => isDeepStrictEqual(one, shown.alleged.claims))
  for (const one of offered) {
    const wish = selfIssuance(manifest.presentation_definition, one.queryId)
    if (isOwn(one) && !wish)
      throw invalid(CREDENTIALS, `"${one.queryId}" must come from a trusted issuer`, 'untrusted_issuer')
    if (!isOwn(one) && wish === 'required')
      throw invalid(CREDENTIALS, `"${one.queryId}" must be issued by the applicant`, 'query_not_met')
  }
  const prints = offered.map(({ queryId, shown }) => criteria.identify?.(shown) ?? queryId)
  if (
    !criteria.isComplete(
      offered.map(({ queryId }) => queryId),
      prints,
    )
  )
    throw invalid(MAP, 'does not answer all that is asked for', 'query_not_met')
  const given = { ...parts, tenant, manifest, signed, criteria }
  const stated = await checkStatements(given, offered.filter(isOwn))
  const vouched = offered.filter((one) => !isOwn(one))
  return [...stated, ...(await checkVouched(given, vouched))]
}
