import { DcqlQuery } from 'dcql'
import { orFail } from '../errors.ts'
import { listAt, textAt, textsAt } from '../json.ts'
import { askedClaims, disclosuresFor, placeholdersFor } from './claim-paths.ts'
import { type Credential, isOfFormat, parseCredential, typesOf } from './credential.ts'
import type { Disclosure } from './sd-jwt.ts'

/** A credential that fits one of a query's credentials, cut down to the disclosures that it needs. */
export interface Fit<Held> {
  held: Held
  queryId: string
  jwt: string
  disclosures: Disclosure[]
  /** Whether the verifier insists on a key binding. */
  needsKey: boolean
  /** A W3C credential cannot be cut down. */
  isWhole?: boolean
  /** It would show more than a verifier that forbids this has asked for. */
  showsTooMuch?: boolean
}

/** What a DCQL query or a presentation definition finds. */
export interface Search<Held> {
  fits: Fit<Held>[]
  /** For each credential that the answer needs, those of `usable` to choose from. Empty if the query cannot be met. */
  needed(usable: Fit<Held>[]): Fit<Held>[][]
}

/** A pass that answers a whole query by itself. */
export interface Match<Pass> {
  pass: Pass
  answers: Fit<Pass>[]
  /** All that the answers share. */
  disclosures: Disclosure[]
}

/** `trusted_authorities` is left to the verifier: only it knows which authorities vouch for an issuer. */
function findFits<Held extends { credential: string }>(query: DcqlQuery, all: Held[]): Fit<Held>[] {
  return all.flatMap((held) => {
    const credential = parseCredential(held.credential)
    return query.credentials.flatMap((wanted) => {
      if (!isOfFormat(credential, wanted.format) || !isOfType(credential, wanted)) return []
      const asked = askedClaims(credential.claims, wanted)
      if (!asked) return []
      const needed = new Set([
        ...disclosuresFor(credential, asked),
        ...placeholdersFor(credential, asked, wanted),
      ])
      return {
        held,
        queryId: wanted.id,
        jwt: credential.jwt,
        disclosures: credential.disclosures.filter((disclosure) => needed.has(disclosure)),
        needsKey: wanted.require_cryptographic_holder_binding !== false,
        isWhole: Boolean(credential.w3c),
      }
    })
  })
}

function isOfType({ claims, w3c }: Credential, wanted: unknown): boolean {
  const options = listAt(wanted, 'meta', w3c ? 'type_values' : 'vct_values')
  const fits = (option: unknown): boolean =>
    w3c
      ? textsAt(option).every((type) => typesOf(claims).includes(type))
      : [textAt(claims, 'vct'), ...listAt(claims, 'aka_vcts')].includes(option)
  return options.length === 0 || options.some(fits)
}

export function searchByDcql<Held extends { credential: string }>(dcql: unknown, all: Held[]): Search<Held> {
  const query = parseQuery(dcql)
  return { fits: findFits(query, all), needed: (usable) => neededFits(query, usable) }
}

export function matchesAmong<Pass>(passes: Pass[], { fits, needed }: Search<Pass>): Match<Pass>[] {
  return passes.flatMap((pass) => {
    const answers = needed(fits.filter(({ held }) => held === pass)).flat()
    const disclosures = [...new Set(answers.flatMap((answer) => answer.disclosures))]
    return answers.length > 0 ? [{ pass, answers, disclosures }] : []
  })
}

function neededFits<Held>(query: DcqlQuery, fits: Fit<Held>[]): Fit<Held>[][] {
  const ids = neededIds(query, new Set(fits.map(({ queryId }) => queryId)))
  return [...new Set(ids)].map((id) => fits.filter(({ queryId }) => queryId === id))
}

/** Picks the first option that can be met in each required set. Optional sets count only if none is required. */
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
