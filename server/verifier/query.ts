import { isObject, type JsonObject } from '../base/json.ts'

/** The part of DCQL that a door's request uses. */
export interface CredentialQuery {
  id: string
  format: string
  meta: { vct_values: string[] }
  claims: { id: string; path: string[] }[]
  claim_sets: string[][]
}

export interface DcqlQuery {
  credentials: [CredentialQuery]
}

function selects(claims: JsonObject, path: string[]): boolean {
  return (
    path.reduce<unknown>((value, key) => (isObject(value) ? value[key] : undefined), claims) !== undefined
  )
}

export function meetsQuery(query: CredentialQuery, claims: JsonObject): boolean {
  const disclosed = new Set(query.claims.filter(({ path }) => selects(claims, path)).map(({ id }) => id))
  return (
    query.meta.vct_values.some((vct) => vct === claims.vct) &&
    query.claim_sets.some((set) => set.every((id) => disclosed.has(id)))
  )
}
