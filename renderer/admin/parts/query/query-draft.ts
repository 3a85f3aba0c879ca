import { ageFlagQuery, isAgeDoor } from '../../../../shared/door/age-query.ts'
import type { Door } from '../../../../shared/door/doors.ts'
import { familyOf } from '../../../../shared/credentials/formats.ts'
import { PASS_VCT_PREFIX } from '../../../../shared/passes/passes.ts'
import type { PresentationDefinition } from '../../../../shared/presentation-exchange/definitions.ts'
import { NO_DCQL } from '../../../../shared/presentation-exchange/languages.ts'
import type { ClaimPath, ClaimQuery, CredentialQuery, DcqlQuery } from '../../../../shared/verifier/dcql.ts'
import { listOf, pathOf, pathText, valuesOf, valuesText } from './claim-text.ts'

export const KINDS = ['member', 'age', 'pass', 'dcql', 'definition'] as const

const SUBJECT = 'credentialSubject'

/** The fields of every kind, so that nothing typed is lost by looking at another. */
export interface QueryDraft {
  kind: (typeof KINDS)[number]
  format: string
  cardTypes: string
  claims: { path: string; values: string }[]
  identifyBy: string
  age: number
  eventId: string
  dcql: string
  definition: string
  allowBearer: boolean
}

export interface Asking {
  credentialQuery: DcqlQuery
  identifyBy: Door['identifyBy']
  presentationDefinition?: PresentationDefinition | null
  allowBearer?: boolean
}

export function newQueryDraft(): QueryDraft {
  return {
    kind: 'member',
    format: 'dc+sd-jwt',
    cardTypes: '',
    claims: [{ path: 'name', values: '' }],
    identifyBy: '',
    age: 18,
    eventId: '',
    dcql: '',
    definition: '',
    allowBearer: false,
  }
}

const same = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b)

function one(id: string, types: string[], rest: Pick<CredentialQuery, 'claims' | 'claim_sets'>): DcqlQuery {
  return { credentials: [{ id, format: 'dc+sd-jwt', meta: { vct_values: types }, ...rest }] }
}

const isMdoc = (format: string): boolean => familyOf(format) === 'mdoc'
const isW3c = (format: string): boolean => familyOf(format) !== 'sd-jwt' && !isMdoc(format)

/** An element is named after the last dot. Without one, its namespace is the document's type. */
function elementPath(doctype: string, text: string): ClaimPath {
  const dot = text.lastIndexOf('.')
  return [dot < 0 ? doctype : text.slice(0, dot), text.slice(dot + 1)]
}

/** A W3C card keeps its claims under `credentialSubject`, which the form does not make people type. */
function cardPath({ format, cardTypes }: QueryDraft, text: string): ClaimPath {
  if (isMdoc(format)) return elementPath(cardTypes.trim(), text.trim())
  const path = pathOf(text)
  return isW3c(format) && path[0] !== SUBJECT ? [SUBJECT, ...path] : path
}

function memberQuery(draft: QueryDraft): DcqlQuery {
  const claims = draft.claims
    .filter(({ path }) => path.trim())
    .map((row): ClaimQuery => {
      const [path, values] = [cardPath(draft, row.path), valuesOf(row.values)]
      return values.length > 0 ? { path, values } : { path }
    })
  const identity = identityOf(draft)
  if (identity && !claims.some(({ path }) => same(path, identity))) claims.push({ path: identity })
  const { format } = draft
  const types = listOf(draft.cardTypes)
  const meta = isMdoc(format)
    ? { doctype_value: draft.cardTypes.trim() }
    : isW3c(format)
      ? { type_values: types.map((type) => [type]) }
      : { vct_values: types }
  return { credentials: [{ id: 'card', format, meta, ...(claims.length > 0 && { claims }) }] }
}

/** A door asks for more than this, since it can judge a date of birth. */
const ageQuery = ({ age }: QueryDraft): DcqlQuery => ageFlagQuery(age)

function passQuery({ eventId }: QueryDraft): DcqlQuery {
  return one('pass', [PASS_VCT_PREFIX + eventId], {
    claims: ['sub', 'name', 'tier'].map((id) => ({ id, path: [id] })),
    claim_sets: [
      ['sub', 'name', 'tier'],
      ['sub', 'name'],
    ],
  })
}

export function identityOf(draft: QueryDraft): Door['identifyBy'] {
  const { kind, identifyBy } = draft
  if (kind === 'pass') return ['sub']
  if (kind === 'age' || !identifyBy.trim()) return null
  // A path to every element names no one guest. The server refuses it, under this field.
  return (kind === 'member' ? cardPath(draft, identifyBy) : pathOf(identifyBy)) as Door['identifyBy']
}

/** Throws a SyntaxError for a query that is not JSON. The server checks the rest. */
export function askingOf(draft: QueryDraft): Asking {
  if (draft.kind === 'definition') {
    const presentationDefinition = JSON.parse(draft.definition) as PresentationDefinition
    return {
      credentialQuery: NO_DCQL,
      presentationDefinition,
      allowBearer: draft.allowBearer,
      identifyBy: identityOf(draft),
    }
  }
  const builders = { member: memberQuery, age: ageQuery, pass: passQuery }
  const credentialQuery =
    draft.kind === 'dcql' ? (JSON.parse(draft.dcql) as DcqlQuery) : builders[draft.kind](draft)
  return { credentialQuery, identifyBy: identityOf(draft) }
}

/** Opens in a simple form only if that form would make exactly this again, so saving never changes a query. */
export function queryDraftOf(asking: Asking): QueryDraft {
  const { credentialQuery, identifyBy, presentationDefinition, allowBearer = false } = asking
  const { claims = [], meta, format = '' } = credentialQuery.credentials[0] ?? {}
  const types = meta?.doctype_value ?? (meta?.vct_values ?? meta?.type_values?.flat())?.join(', ') ?? ''
  const blank = { ...newQueryDraft(), identifyBy: identifyBy ? pathText(identifyBy) : '' }
  if (presentationDefinition)
    return {
      ...blank,
      kind: 'definition',
      definition: JSON.stringify(presentationDefinition, null, 2),
      allowBearer,
    }
  const age = Number(claims[0]?.id?.replace('over_', ''))
  if (isAgeDoor(asking)) return { ...blank, kind: 'age', age }
  const cardText = (path: ClaimPath): string =>
    isMdoc(format)
      ? path.slice(path[0] === types ? 1 : 0).join('.')
      : pathText(isW3c(format) && path[0] === SUBJECT ? path.slice(1) : path)
  const card = { ...blank, format, cardTypes: types, identifyBy: identifyBy ? cardText(identifyBy) : '' }
  const rows = claims.map(({ path, values }) => ({ path: cardText(path), values: valuesText(values) }))
  const guesses: QueryDraft[] = [
    // The last claim may be there only because it identifies the member.
    { ...card, claims: rows.slice(0, -1) },
    { ...card, claims: rows },
    { ...blank, kind: 'age', age },
    { ...blank, kind: 'pass', eventId: types.slice(PASS_VCT_PREFIX.length) },
  ]
  const fitting = guesses.find((guess) => same(askingOf(guess), { credentialQuery, identifyBy }))
  return fitting ?? { ...blank, kind: 'dcql', dcql: JSON.stringify(credentialQuery, null, 2) }
}
