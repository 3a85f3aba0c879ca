import type { ClaimPath, ClaimQuery, CredentialQuery, DcqlQuery } from '../../../shared/dcql.ts'
import { PASS_VCT_PREFIX } from '../../../shared/passes.ts'
import { listOf, pathOf, pathText, valuesOf, valuesText } from './claim-text.ts'

export const KINDS = ['member', 'age', 'pass', 'dcql'] as const

/** The fields of every kind, so that nothing typed is lost by looking at another. */
export interface QueryDraft {
  kind: (typeof KINDS)[number]
  cardTypes: string
  claims: { path: string; values: string }[]
  identifyBy: string
  age: number
  ageTypes: string
  eventId: string
  dcql: string
}

export interface Asking {
  credentialQuery: DcqlQuery
  identifyBy: ClaimPath | null
}

export function newQueryDraft(): QueryDraft {
  return {
    kind: 'member',
    cardTypes: '',
    claims: [{ path: 'name', values: '' }],
    identifyBy: '',
    age: 18,
    ageTypes: 'urn:eudi:pid:1',
    eventId: '',
    dcql: '',
  }
}

const same = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b)

function one(id: string, types: string[], rest: Pick<CredentialQuery, 'claims' | 'claim_sets'>): DcqlQuery {
  return { credentials: [{ id, format: 'dc+sd-jwt', meta: { vct_values: types }, ...rest }] }
}

function memberQuery(draft: QueryDraft): DcqlQuery {
  const claims = draft.claims
    .filter(({ path }) => path.trim())
    .map((row): ClaimQuery => {
      const [path, values] = [pathOf(row.path), valuesOf(row.values)]
      return values.length > 0 ? { path, values } : { path }
    })
  const identity = identityOf(draft)
  if (identity && !claims.some(({ path }) => same(path, identity))) claims.push({ path: identity })
  return one('card', listOf(draft.cardTypes), claims.length > 0 ? { claims } : {})
}

/** Issuers name this claim in three ways. Any one will do, and the date of birth is never asked for. */
function ageQuery({ age, ageTypes }: QueryDraft): DcqlQuery {
  const claims = [
    { id: 'age_equal_or_over', path: ['age_equal_or_over', String(age)], values: [true] },
    { id: 'age_over', path: [`age_over_${age}`], values: [true] },
    { id: 'is_over', path: [`is_over_${age}`], values: [true] },
  ]
  return one('age', listOf(ageTypes), { claims, claim_sets: claims.map(({ id }) => [id]) })
}

function passQuery({ eventId }: QueryDraft): DcqlQuery {
  return one('pass', [PASS_VCT_PREFIX + eventId], {
    claims: ['sub', 'name', 'tier'].map((id) => ({ id, path: [id] })),
    claim_sets: [
      ['sub', 'name', 'tier'],
      ['sub', 'name'],
    ],
  })
}

export function identityOf({ kind, identifyBy }: QueryDraft): ClaimPath | null {
  if (kind === 'pass') return ['sub']
  return kind !== 'age' && identifyBy.trim() ? pathOf(identifyBy) : null
}

/** Throws a SyntaxError for DCQL that is not JSON. The server checks the rest. */
export function askingOf(draft: QueryDraft): Asking {
  const builders = { member: memberQuery, age: ageQuery, pass: passQuery }
  const credentialQuery =
    draft.kind === 'dcql' ? (JSON.parse(draft.dcql) as DcqlQuery) : builders[draft.kind](draft)
  return { credentialQuery, identifyBy: identityOf(draft) }
}

/** Opens in a simple form only if that form would make exactly this again, so saving never changes a query. */
export function queryDraftOf({ credentialQuery, identifyBy }: Asking): QueryDraft {
  const { claims = [], meta } = credentialQuery.credentials[0] ?? {}
  const types = meta?.vct_values?.join(', ') ?? ''
  const blank = { ...newQueryDraft(), identifyBy: identifyBy ? pathText(identifyBy) : '' }
  const rows = claims.map(({ path, values }) => ({ path: pathText(path), values: valuesText(values) }))
  const guesses: QueryDraft[] = [
    // The last claim may be there only because it identifies the member.
    { ...blank, kind: 'member', cardTypes: types, claims: rows.slice(0, -1) },
    { ...blank, kind: 'member', cardTypes: types, claims: rows },
    { ...blank, kind: 'age', ageTypes: types, age: Number(claims[0]?.path[1]) },
    { ...blank, kind: 'pass', eventId: types.slice(PASS_VCT_PREFIX.length) },
  ]
  const fitting = guesses.find((guess) => same(askingOf(guess), { credentialQuery, identifyBy }))
  return fitting ?? { ...blank, kind: 'dcql', dcql: JSON.stringify(credentialQuery, null, 2) }
}
