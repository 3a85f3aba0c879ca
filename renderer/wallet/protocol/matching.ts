import { DcqlQuery } from 'dcql'
import { orFail } from '../errors.ts'
import { textAt, textsAt } from '../json.ts'
import { askedClaims, disclosuresFor, placeholdersFor } from './claim-paths.ts'
import { type Disclosure, parseSdJwt, SD_JWT_FORMAT } from './sd-jwt.ts'

/** A credential that fits one of a query's credentials, cut down to the disclosures that it needs. */
export interface Fit<Held> {
  held: Held
  queryId: string
  jwt: string
  disclosures: Disclosure[]
  /** Whether the verifier insists on a key binding. */
  needsKey: boolean
}

/** A pass that answers a whole query by itself. */
export interface Match<Pass> {
  pass: Pass
  answers: Fit<Pass>[]
  /** All that the answers share. */
  disclosures: Disclosure[]
}

/** `trusted_authorities` is left to the verifier: only it knows which authorities vouch for an issuer. */
export function findFits<Held extends { credential: string }>(query: DcqlQuery, all: Held[]): Fit<Held>[] {
  return all.flatMap((held) => {
    const sdJwt = parseSdJwt(held.credential)
    return query.credentials.flatMap((wanted) => {
      if (wanted.format !== SD_JWT_FORMAT && wanted.format !== 'vc+sd-jwt') return []
      const types = textsAt(wanted, 'meta', 'vct_values')
      if (types.length > 0 && !types.includes(textAt(sdJwt.claims, 'vct') ?? '')) return []
      const asked = askedClaims(sdJwt.claims, wanted)
      if (!asked) return []
      const needed = new Set([...disclosuresFor(sdJwt, asked), ...placeholdersFor(sdJwt, asked, wanted)])
      return {
        held,
        queryId: wanted.id,
        jwt: sdJwt.jwt,
        disclosures: sdJwt.disclosures.filter((disclosure) => needed.has(disclosure)),
        needsKey: wanted.require_cryptographic_holder_binding !== false,
      }
    })
  })
}

export function matchPasses<Pass extends { credential: string }>(
  dcql: unknown,
  passes: Pass[],
): Match<Pass>[] {
  const query = parseQuery(dcql)
  return passes.flatMap((pass) => {
    const answers = neededFits(query, findFits(query, [pass])).flat()
    const disclosures = [...new Set(answers.flatMap((answer) => answer.disclosures))]
    return answers.length > 0 ? [{ pass, answers, disclosures }] : []
  })
}

/** For each credential that the answer needs, the fits to choose from. Empty if the query cannot be met. */
export function neededFits<Held>(query: DcqlQuery, fits: Fit<Held>[]): Fit<Held>[][] {
  const ids = neededIds(query, new Set(fits.map(({ queryId }) => queryId)))
  return [...new Set(ids)].map((id) => fits.filter(({ queryId }) => queryId === id))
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

export function parseQuery(dcql: unknown): DcqlQuery {
  return orFail('bad_request', () => {
    const query = DcqlQuery.parse(dcql as DcqlQuery.Input)
    DcqlQuery.validate(query)
    return query
  })
}
