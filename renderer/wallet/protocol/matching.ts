import { DcqlQuery, type DcqlSdJwtVcCredential } from 'dcql'
import { orFail } from '../errors.ts'
import { requiredTextAt } from '../json.ts'
import { type Disclosure, parseSdJwt, SD_JWT_FORMAT, type SdJwt } from './sd-jwt.ts'

/** A pass that answers a whole query by itself, cut down to the disclosures that were asked for. */
export interface Match<Pass> {
  pass: Pass
  jwt: string
  /** One for each of the query's credentials that the pass stands for. */
  answers: { queryId: string; disclosures: Disclosure[] }[]
  /** All that the answers share. */
  disclosures: Disclosure[]
}

export function matchPasses<Pass extends { credential: string }>(
  dcql: unknown,
  passes: Pass[],
): Match<Pass>[] {
  const query = parseQuery(dcql)
  return passes.flatMap((pass) => {
    const held = parseSdJwt(pass.credential)
    const possible = query.credentials.flatMap((wanted) => answerTo(wanted, held))
    const needed = neededIds(query, new Set(possible.map(({ queryId }) => queryId)))
    const answers = possible.filter(({ queryId }) => needed.includes(queryId))
    const disclosures = [...new Set(answers.flatMap((answer) => answer.disclosures))]
    return answers.length > 0 ? [{ pass, jwt: held.jwt, answers, disclosures }] : []
  })
}

function answerTo(
  wanted: DcqlQuery['credentials'][number],
  { claims, disclosures }: SdJwt,
): Match<unknown>['answers'] {
  const credential: DcqlSdJwtVcCredential = {
    credential_format: wanted.format === 'vc+sd-jwt' ? wanted.format : SD_JWT_FORMAT,
    vct: requiredTextAt(claims, 'vct'),
    claims: claims as DcqlSdJwtVcCredential['claims'],
    cryptographic_holder_binding: true,
  }
  // Only the door knows which authorities vouch for the venue.
  const alone = { credentials: [{ ...wanted, trusted_authorities: undefined }] } as DcqlQuery
  const result = DcqlQuery.query(alone, [credential]).credential_matches[wanted.id]
  if (!result?.success) return []
  // Claim sets come in the door's order of preference.
  const asked = result.valid_credentials[0].claims.valid_claim_sets[0].output
  return [{ queryId: wanted.id, disclosures: disclosures.filter(({ name }) => Object.hasOwn(asked, name)) }]
}

/** The first option that can be met of each required set, or nothing. An optional set counts only if all are. */
function neededIds({ credentials, credential_sets }: DcqlQuery, possible: Set<string>): string[] {
  const sets = credential_sets ?? [{ options: [credentials.map(({ id }) => id)], required: true }]
  const firstMet = (options: string[][]): string[] | undefined =>
    options.find((ids) => ids.every((id) => possible.has(id)))
  const required = sets.filter((set) => set.required).map(({ options }) => firstMet(options))
  if (required.length === 0) return firstMet(sets.flatMap(({ options }) => options)) ?? []
  return required.every((ids) => ids !== undefined) ? required.flat() : []
}

function parseQuery(dcql: unknown): DcqlQuery {
  return orFail('bad_request', () => {
    const query = DcqlQuery.parse(dcql as DcqlQuery.Input)
    DcqlQuery.validate(query)
    return query
  })
}
