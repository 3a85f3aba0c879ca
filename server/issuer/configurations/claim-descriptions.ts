import type { CredentialConfig } from '../../../shared/issuer/issuance.ts'
import type { ClaimPath } from '../../../shared/verifier/dcql.ts'
import { isObject, type JsonObject } from '../../base/json.ts'

const ISSUER_MADE = ['iss', 'vct', 'vct#integrity', 'iat', 'nbf', 'exp', 'cnf', 'status', '_sd', '_sd_alg']

function membersOf(value: unknown): [string, unknown][] {
  return isObject(value) ? Object.entries(value) : []
}

/** Drafts key their descriptions by name, and mix a claim's own members with the claims inside it. */
function fromDraft(claims: unknown, parent: ClaimPath): JsonObject[] {
  if (Array.isArray(claims))
    return fromDraft(
      claims.find((entry) => isObject(entry) && !('locale' in entry)),
      [...parent, null],
    )
  return membersOf(claims).flatMap(([name, entry]) => {
    const path = [...parent, name]
    if (Array.isArray(entry)) return [{ path }, ...fromDraft(entry, path)]
    if (!isObject(entry)) return []
    const { display, mandatory, ...inner } = entry
    return [{ path, mandatory, display }, ...fromDraft(inner, path)]
  })
}

function fromSchema(schema: unknown, parent: ClaimPath): JsonObject[] {
  if (!isObject(schema)) return []
  const required: unknown[] = Array.isArray(schema.required) ? schema.required : []
  const properties = membersOf(schema.properties).flatMap(([name, inner]) => {
    const path = [...parent, name]
    const title = isObject(inner) ? inner.title : undefined
    const own = {
      path,
      mandatory: required.includes(name) || undefined,
      display: title ? [{ name: title }] : undefined,
    }
    return [own, ...fromSchema(inner, path)]
  })
  return [...properties, ...fromSchema(schema.items, [...parent, null])]
}

function fromValues(claims: unknown, parent: ClaimPath): JsonObject[] {
  return membersOf(claims).flatMap(([name, value]) => [
    { path: [...parent, name] },
    ...fromValues(value, [...parent, name]),
  ])
}

/** The `claims` of OID4VCI 1.0: as given, else from the schema, else from the static claims. Never their values. */
export function claimDescriptions(given: unknown, { schema, claims }: CredentialConfig): JsonObject[] {
  if (Array.isArray(given)) return given.filter(isObject)
  if (given) return fromDraft(given, [])
  const named = fromSchema(schema, []).filter(
    ({ path }) => !ISSUER_MADE.includes(String((path as ClaimPath)[0])),
  )
  return named.length > 0 ? named : fromValues(claims, [])
}
