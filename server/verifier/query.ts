import { familyOf } from '../../shared/credentials/formats.ts'
import type { ClaimPath, ClaimQuery, CredentialQuery, DcqlQuery } from '../../shared/verifier/dcql.ts'
import { ApiError } from '../base/errors.ts'
import { isObject, type JsonObject } from '../base/json.ts'
import { vctsOf } from '../credentials/sd-jwt/types.ts'
import type { Vouched } from '../credentials/shown.ts'

const W3C_VOCABULARY = 'https://www.w3.org/2018/credentials#'
const MAX_QUERY_LENGTH = 32 * 1024

/** Finds what the library allows, but no answer could meet here. */
function whyUnanswerable({ format, meta, claims = [] }: CredentialQuery): string | undefined {
  const family = familyOf(format)
  if (!family) return 'format: is not one that can be verified'
  if (family !== 'mdoc') return undefined
  if (!meta?.doctype_value) return 'meta.doctype_value: is needed for an mdoc'
  const index = claims.findIndex((claim) => !('path' in claim))
  return index < 0 ? undefined : `claims.${index}.path: must be a namespace and an element's name`
}

/** Returns the query as it was given, once the library has found it valid. */
export async function checkedQuery(given: unknown, field: string): Promise<DcqlQuery> {
  const refusal = (problem: string): ApiError => new ApiError(400, 'invalid_query', `${field}${problem}`)
  if (JSON.stringify(given).length > MAX_QUERY_LENGTH)
    throw refusal(`: must be at most ${MAX_QUERY_LENGTH} characters`)
  const dcql = await import('dcql')
  try {
    dcql.DcqlQuery.validate(dcql.DcqlQuery.parse(given as Parameters<typeof dcql.DcqlQuery.parse>[0]))
  } catch (error) {
    const [issue] = (error as { issues?: { path?: { key: unknown }[] }[] }).issues ?? []
    const path = (issue?.path ?? []).map(({ key }) => `.${String(key)}`).join('')
    throw refusal(`${path}: ${error instanceof Error ? error.message.slice(0, 300) : 'is not DCQL'}`)
  }
  const query = given as DcqlQuery
  for (const [index, credential] of query.credentials.entries()) {
    const problem = whyUnanswerable(credential)
    if (problem) throw refusal(`.credentials.${index}.${problem}`)
  }
  return query
}

/** The values that a claims path points at. */
export function select(claims: unknown, path: ClaimPath): unknown[] {
  return path.reduce<unknown[]>(
    (values, step) =>
      values.flatMap((value) => {
        if (typeof step === 'string')
          return isObject(value) && Object.hasOwn(value, step) ? [value[step]] : []
        if (!Array.isArray(value)) return []
        return step === null ? (value as unknown[]) : (value.slice(step, step + 1) as unknown[])
      }),
    [claims],
  )
}

function hasClaim(claims: JsonObject, { path, values }: ClaimQuery): boolean {
  return select(claims, path).some((found) => !values || values.some((value) => value === found))
}

type Kind = Omit<Vouched, 'claims'>

export function isOfType(
  { format, meta }: CredentialQuery,
  claims: JsonObject,
  { family, types = [] }: Kind,
): boolean {
  if (familyOf(format) !== family) return false
  if (family === 'mdoc') return meta?.doctype_value === claims.doctype
  if (family === 'sd-jwt') return meta?.vct_values?.some((vct) => vctsOf(claims).includes(vct)) ?? true
  const isHeld = (type: string): boolean =>
    types.includes(type) || type === `${W3C_VOCABULARY}VerifiableCredential`
  return meta?.type_values?.some((all) => all.every(isHeld)) ?? true
}

/** A wallet's matching proves nothing, so `values` are checked here too. */
export function meetsQuery(
  query: CredentialQuery,
  claims: JsonObject,
  kind: Kind = { family: 'sd-jwt' },
): boolean {
  const wanted = query.claims ?? []
  const held = wanted.filter((claim) => hasClaim(claims, claim))
  const isHeld = (id: string): boolean => held.some((claim) => claim.id === id)
  return (
    isOfType(query, claims, kind) &&
    (query.claim_sets?.some((set) => set.every(isHeld)) ?? held.length === wanted.length)
  )
}

/** Whether credentials for these query ids are all that the whole query needs. */
export function isComplete({ credentials, credential_sets }: DcqlQuery, answered: string[]): boolean {
  const sets = credential_sets ?? [{ options: [credentials.map(({ id }) => id)] }]
  const isMet = (option: string[]): boolean => option.every((id) => answered.includes(id))
  // An empty answer must not open the door, even if all the query's sets are optional.
  return answered.length > 0 && sets.every(({ options, required = true }) => !required || options.some(isMet))
}
