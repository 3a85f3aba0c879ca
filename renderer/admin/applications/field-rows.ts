import type { JsonObject } from '../../../shared/base/json.ts'

export const KINDS = ['text', 'email', 'link', 'number', 'choice', 'switch'] as const
export type Kind = (typeof KINDS)[number]

export interface FieldRow {
  /** Missing until it is first saved. It then stays, whatever the label becomes. */
  claim?: string
  label: string
  kind: Kind
  required: boolean
  /** Separated by commas. */
  choices: string
  /** As stored. It is written back while the kind is the same, with whatever the editor cannot show. */
  stored?: JsonObject
}

const SHAPES: Record<Kind, JsonObject> = {
  text: { type: 'string', minLength: 1, maxLength: 200 },
  email: { type: 'string', format: 'email', maxLength: 254 },
  link: { type: 'string', format: 'uri', maxLength: 500 },
  number: { type: 'number' },
  choice: { type: 'string' },
  switch: { type: 'boolean' },
}
/** A credential uses these names itself, so no claim may have one. */
const RESERVED = ['id', 'iss', 'iat', 'vct', 'cnf', 'status', 'exp', 'nbf']

export const listIn = (text: string): string[] => [
  ...new Set(text.split(',').flatMap((one) => one.trim() || [])),
]

export function newRow(label = '', more: Partial<FieldRow> = {}): FieldRow {
  return { label, kind: 'text', required: true, choices: '', ...more }
}

function kindOf({ type, format, enum: choices }: JsonObject): Kind {
  if (choices) return 'choice'
  if (type === 'boolean') return 'switch'
  if (type === 'number' || type === 'integer') return 'number'
  return format === 'email' ? 'email' : format === 'uri' ? 'link' : 'text'
}

const choicesOf = (property: JsonObject): string => [property.enum ?? []].flat().join(', ')

export function rowsOf(schema: JsonObject = {}): FieldRow[] {
  return Object.entries((schema.properties ?? {}) as Record<string, JsonObject>).map(([claim, stored]) => ({
    claim,
    stored,
    label: String(stored.title ?? claim),
    kind: kindOf(stored),
    required: [schema.required].flat().includes(claim),
    choices: choicesOf(stored),
  }))
}

function propertyOf({ label, kind, required, choices, stored }: FieldRow): JsonObject {
  const isKept = stored && kindOf(stored) === kind && choicesOf(stored) === choices
  const shape = isKept ? stored : { ...SHAPES[kind], ...(kind === 'choice' && { enum: listIn(choices) }) }
  const property: JsonObject = { ...shape, title: label.trim() }
  if (kind !== 'switch') return property
  // To JSON Schema, No is an answer too, so `required` alone would take it.
  if (required) property.const = true
  else delete property.const
  return property
}

/** Gives each new row a claim of its own, after its label. */
export function named(rows: FieldRow[]): (FieldRow & { claim: string })[] {
  const taken = new Set([...RESERVED, ...rows.map(({ claim }) => claim)])
  return rows.map((row) => {
    if (row.claim) return { ...row, claim: row.claim }
    const words = row.kind === 'email' ? ['email'] : row.label.toLowerCase().match(/\p{L}[\p{L}\p{N}]*/gu)
    const stem = words?.join('_').slice(0, 40) ?? 'field'
    let claim = stem
    for (let turn = 2; taken.has(claim); turn++) claim = `${stem}_${turn}`
    taken.add(claim)
    return { ...row, claim }
  })
}

export function schemaOf(rows: FieldRow[], before: JsonObject = { additionalProperties: false }): JsonObject {
  const all = named(rows)
  return {
    ...before,
    type: 'object',
    properties: Object.fromEntries(all.map((row) => [row.claim, propertyOf(row)])),
    required: all.filter(({ required }) => required).map(({ claim }) => claim),
  }
}
