import { isObject, type JsonObject } from '../base/json.ts'

/** One value of a credential's claims, as a form holds it. A list, a null or an empty object is edited as JSON. */
export interface ClaimField {
  path: string[]
  kind: 'text' | 'number' | 'switch' | 'json'
  text: string
  on: boolean
}

function kindOf(value: unknown): ClaimField['kind'] {
  if (typeof value === 'string') return /[\r\n]/.test(value) ? 'json' : 'text'
  if (typeof value === 'number') return 'number'
  return typeof value === 'boolean' ? 'switch' : 'json'
}

export function fieldsOf(claims: JsonObject, parent: string[] = []): ClaimField[] {
  return Object.entries(claims).flatMap(([name, value]) => {
    const path = [...parent, name]
    if (isObject(value) && Object.keys(value).length > 0) return fieldsOf(value, path)
    const kind = kindOf(value)
    return { path, kind, text: kind === 'text' ? String(value) : JSON.stringify(value), on: value === true }
  })
}

export const labelOf = ({ path }: ClaimField): string => path.join(' › ')

/** `refuse` is called with a field whose text is not of its kind. An emptied number or list is left out. */
export function claimsOf(fields: ClaimField[], refuse: (field: ClaimField) => never): JsonObject {
  // Without a prototype, a claim called `__proto__` is a claim like any other.
  const blank = (): JsonObject => Object.create(null) as JsonObject
  const claims = blank()
  for (const field of fields) {
    const value = valueOf(field, refuse)
    if (value === undefined) continue
    const holder = field.path
      .slice(0, -1)
      .reduce((outer, name) => (outer[name] ??= blank()) as JsonObject, claims)
    holder[field.path.at(-1) ?? ''] = value
  }
  return claims
}

/** A number would lose the zeros of 0042 and the end of twenty digits, so those stay text. */
function numberIn(text: string, field: ClaimField, refuse: (field: ClaimField) => never): number | string {
  const value = Number(text)
  if (/^\d+$/.test(text)) return String(value) === text && Number.isSafeInteger(value) ? value : text
  return Number.isFinite(value) ? value : refuse(field)
}

function valueOf(field: ClaimField, refuse: (field: ClaimField) => never): unknown {
  const { kind, text, on } = field
  if (kind === 'text') return text
  if (kind === 'switch') return on
  if (!text.trim()) return undefined
  if (kind === 'number') return numberIn(text.trim(), field, refuse)
  try {
    return JSON.parse(text)
  } catch {
    return refuse(field)
  }
}
