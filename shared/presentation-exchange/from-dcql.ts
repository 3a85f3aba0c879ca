import { type Family, familyOf } from '../credentials/formats.ts'
import type { ClaimQuery, CredentialQuery, DcqlQuery } from '../verifier/dcql.ts'
import type {
  Derived,
  Field,
  Filter,
  Formats,
  InputDescriptor,
  PresentationDefinition,
  Requirement,
} from './definitions.ts'
import type { DefinedFamily } from './formats.ts'
import { parsePath, writePath } from './json-path.ts'
import { Blocked, derived } from './obstacle.ts'

export const BASE_TYPE_IRI = 'https://www.w3.org/2018/credentials#VerifiableCredential'

const alg = ['ES256', 'ES384', 'ES512', 'EdDSA', 'Ed25519', 'ES256K', 'RS256', 'PS256']
const proof_type = [
  'DataIntegrityProof',
  'Ed25519Signature2020',
  'Ed25519Signature2018',
  'JsonWebSignature2020',
]

/** Wallets want a list of algorithms for the W3C formats, and know JWTs by either name. */
export const FORMATS_OF: Record<DefinedFamily, Formats> = {
  'sd-jwt': { 'vc+sd-jwt': {} },
  'jwt-vc': { jwt_vc_json: { alg }, jwt_vc: { alg } },
  'ldp-vc': { ldp_vc: { proof_type } },
}

function amongst(values: unknown[]): Filter {
  const [type, ...others] = new Set(values.map((value) => typeof value))
  return {
    ...(others.length === 0 && { type }),
    ...(values.length === 1 ? { const: values[0] } : { enum: values }),
  }
}

function typeFields({ meta }: CredentialQuery, family: Family, at: string): Field[] {
  if (family === 'sd-jwt')
    return meta?.vct_values ? [{ path: ['$.vct'], filter: amongst(meta.vct_values) }] : []
  const all = (meta?.type_values ?? [[]]).map((types) =>
    types.filter((type) => type !== BASE_TYPE_IRI && type !== 'VerifiableCredential'),
  )
  if (all.some((types) => types.length === 0)) return []
  if (family === 'ldp-vc' && all.flat().some((type) => /^https?:/.test(type)))
    throw new Blocked(
      'type',
      `${at}.meta.type_values`,
      'a definition needs a type as it is written, not its IRI',
    )
  const has = (...types: string[]): Filter => ({ type: 'array', contains: amongst(types) })
  const filters =
    all.length === 1
      ? all.flat().map((type) => has(type))
      : all.every((types) => types.length === 1)
        ? [has(...all.flat())]
        : [{ type: 'array', anyOf: all.map((types) => ({ allOf: types.map((type) => has(type)) })) }]
  return filters.map((filter) => ({ path: ['$.type', '$.vc.type'], filter }))
}

function claimFields(
  { claims = [], claim_sets: sets }: CredentialQuery,
  family: Family,
  at: string,
): Field[] {
  function fieldOf(alternatives: ClaimQuery[], values = alternatives[0]?.values): Field {
    const path = alternatives
      .flatMap(({ path }) => (family === 'jwt-vc' ? [path, ['vc', ...path]] : [path]))
      .map(writePath)
    if (!path.every(parsePath)) throw new Blocked('path', `${at}.claims`, 'a path is too long for JSONPath')
    return { path, ...(values && { filter: amongst(values) }) }
  }
  if (!sets) return claims.map((claim) => fieldOf([claim]))
  const isCommon = (id = ''): boolean => sets.every((set) => set.includes(id))
  const common = claims.filter(({ id }) => isCommon(id)).map((claim) => fieldOf([claim]))
  const others = claims.filter(({ id = '' }) => !isCommon(id) && sets.flat().includes(id))
  const extras = sets.map((set) => set.filter((id) => !isCommon(id)).length)
  if (extras.includes(0))
    return [...common, ...others.map(({ path }) => ({ ...fieldOf([{ path }]), optional: true }))]
  if (
    extras.every((count) => count === 1) &&
    new Set(others.map(({ values }) => JSON.stringify(values))).size === 1
  )
    return [...common, fieldOf(others)]
  throw new Blocked('choice', `${at}.claim_sets`, 'a definition cannot choose between these sets of claims')
}

function descriptorOf(query: CredentialQuery, index: number): InputDescriptor {
  const at = `credentials.${index}`
  const family = familyOf(query.format)
  if (!family) throw new Blocked('format', `${at}.format`, 'this format cannot be checked')
  if (family === 'mdoc') throw new Blocked('format', `${at}.format`, 'an mdoc needs OID4VP 1.0')
  const fields = [...typeFields(query, family, at), ...claimFields(query, family, at)]
  return {
    id: query.id,
    format: FORMATS_OF[family],
    constraints: {
      ...(family === 'sd-jwt' && { limit_disclosure: 'required' as const }),
      ...(fields.length > 0 && { fields }),
    },
  }
}

function grouped(
  descriptors: InputDescriptor[],
  sets: NonNullable<DcqlQuery['credential_sets']>,
): Omit<PresentationDefinition, 'id'> {
  const groups: [name: string, ids: string[]][] = []
  const group = (ids: string[]): string => `group_${groups.push([`group_${groups.length + 1}`, ids])}`
  const submission_requirements = sets.map(({ options, required = true }): Requirement => {
    const pick = { rule: 'pick', min: required ? 1 : 0 } as const
    if (options.every((ids) => ids.length === 1)) return { ...pick, from: group(options.flat()) }
    if (options.length === 1 && required) return { rule: 'all', from: group(options.flat()) }
    return { ...pick, from_nested: options.map((ids) => ({ rule: 'all', from: group(ids) })) }
  })
  const input_descriptors = descriptors
    .map((one) => ({ ...one, group: groups.filter(([, ids]) => ids.includes(one.id)).map(([name]) => name) }))
    .filter((one) => one.group.length > 0)
  return { input_descriptors, submission_requirements }
}

/** Descriptors have the ids of the query's credentials. Trusted authorities are left to the query, which judges. */
export function definitionFrom({ credentials, credential_sets }: DcqlQuery): Derived<PresentationDefinition> {
  return derived(() => {
    const input_descriptors = credentials.map(descriptorOf)
    return {
      id: 'query',
      ...(credential_sets ? grouped(input_descriptors, credential_sets) : { input_descriptors }),
    }
  })
}
