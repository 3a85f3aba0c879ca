import type { ClaimPath, ClaimQuery, CredentialQuery, DcqlQuery } from '../verifier/dcql.ts'
import type { Derived, Field, Filter, InputDescriptor, PresentationDefinition } from './definitions.ts'
import { stepsFor } from './descriptor.ts'
import { allowsFamily, type DefinedFamily, FAMILIES, formatsFor } from './formats.ts'
import { BASE_TYPE_IRI } from './from-dcql.ts'
import { Blocked, derived } from './obstacle.ts'
import { credentialSets, product } from './sets.ts'

type Values = NonNullable<ClaimQuery['values']>

const FORMAT_OF: Record<DefinedFamily, string> = {
  'sd-jwt': 'dc+sd-jwt',
  'jwt-vc': 'jwt_vc_json',
  'ldp-vc': 'ldp_vc',
}

/** DCQL has one entry for each format, and few characters for ids. Such an entry's id ends in its descriptor's place. */
export function descriptorFor(
  { input_descriptors }: PresentationDefinition,
  id: string,
): InputDescriptor | undefined {
  const place = /--(\d+)-(?:sd-jwt|jwt-vc|ldp-vc)$/.exec(id)?.[1]
  return input_descriptors.find((one) => one.id === id) ?? input_descriptors[Number(place)]
}

function valuesOf(filter: Filter, at: string): Values {
  const { type, const: only, enum: listed, ...rest } = filter
  const values = only === undefined ? listed : listed ? undefined : [only]
  const isPlain = (value: unknown): value is Values[number] =>
    (typeof value === 'string' || typeof value === 'boolean' || Number.isInteger(value)) &&
    (type === undefined || type === typeof value || (type === 'integer' && typeof value === 'number'))
  if (values?.every(isPlain) && Object.keys(rest).length === 0) return values
  throw new Blocked('filter', `${at}.filter`, 'DCQL can only compare a claim with a list of values')
}

/** The filter on an array's elements, where it asks no more than that one of them passes. */
function containedIn({ type = 'array', contains, ...rest }: Filter): Filter | undefined {
  return type === 'array' && Object.keys(rest).length === 0 ? contains : undefined
}

function pathsOf(field: Field, family: DefinedFamily, at: string): ClaimPath[] {
  const paths = field.path.map((path) => {
    const steps = stepsFor(path, family) ?? []
    if (steps.length === 0 || steps.some(({ kind }) => kind !== 'key' && kind !== 'all'))
      throw new Blocked('path', `${at}.path`, 'DCQL has only names, indexes and every element in its paths')
    return steps.map((step) => (step.kind === 'key' ? step.key : null))
  })
  return [...new Map(paths.map((path) => [JSON.stringify(path), path])).values()]
}

function credentialQuery(
  { constraints }: InputDescriptor,
  family: DefinedFamily,
  at: string,
): Omit<CredentialQuery, 'id'> {
  const typePaths = family === 'sd-jwt' ? ['["vct"]'] : ['["type"]', '["type",null]']
  const types: string[][] = []
  const claims: ClaimQuery[] = []
  const choices: string[][][] = []
  for (const [index, field] of (constraints.fields ?? []).entries()) {
    const place = `${at}.constraints.fields.${index}`
    const { filter, optional } = field
    const paths = pathsOf(field, family, place)
    if (filter && optional)
      throw new Blocked('filter', `${place}.filter`, 'DCQL cannot filter a claim that is optional')
    const contained = filter && containedIn(filter)
    const values = filter && valuesOf(contained ?? filter, place)
    const isType = paths.every((path) => typePaths.includes(JSON.stringify(path)))
    if (isType && values?.every((value) => typeof value === 'string')) types.push(values)
    else {
      const ids = paths.map((path) => {
        const id = `claim_${claims.length + 1}`
        claims.push({ id, path: contained ? [...path, null] : path, ...(values && { values }) })
        return [id]
      })
      choices.push(optional ? [...ids, []] : ids)
    }
  }
  const vct_values = (types[0] ?? []).filter((vct) => types.every((listed) => listed.includes(vct)))
  if (family === 'sd-jwt' && vct_values.length === 0)
    throw new Blocked(
      'type',
      `${at}.constraints.fields`,
      "DCQL needs an SD-JWT's type: add a filter on $.vct",
    )
  const type_values = product(
    (types.length > 0 ? types : [[BASE_TYPE_IRI]]).map((listed) => listed.map((type) => [type])),
    at,
  )
  const sets = product(choices, `${at}.constraints.fields`)
  // A set of claims cannot be empty, and the type is always there.
  const isOpen = sets.length > 1 && sets.some((set) => set.length === 0)
  if (isOpen) claims.push({ id: 'type', path: [family === 'sd-jwt' ? 'vct' : 'type'] })
  return {
    format: FORMAT_OF[family],
    meta: family === 'sd-jwt' ? { vct_values } : { type_values },
    ...(claims.length > 0 && { claims }),
    ...(sets.length > 1 && { claim_sets: sets.map((set) => (set.length > 0 ? set : ['type'])) }),
  }
}

/** A field that only the other kind of credential has rules a format out. */
function familiesOf(definition: PresentationDefinition, descriptor: InputDescriptor): DefinedFamily[] {
  const needs = (start: RegExp): boolean =>
    !!descriptor.constraints.fields?.some(
      ({ path, optional }) => !optional && path.every((one) => start.test(one)),
    )
  const isSdJwt = needs(/^\$\.vct$/)
  const isW3c = !isSdJwt && needs(/^\$\.(vc|type|credentialSubject|credentialSchema)\b/)
  return FAMILIES.filter(
    (family) =>
      formatsFor(definition, descriptor).every((formats) => allowsFamily(formats, family)) &&
      !(family === 'sd-jwt' ? isW3c : isSdJwt),
  )
}

export function mustBeHeld(
  { input_descriptors }: PresentationDefinition,
  { constraints }: InputDescriptor,
): boolean {
  return input_descriptors
    .flatMap((one) => one.constraints.is_holder ?? [])
    .some(
      ({ directive, field_id }) =>
        directive === 'required' &&
        constraints.fields?.some(({ id }) => id !== undefined && field_id.includes(id)),
    )
}

/** Algorithms and statuses are left to the definition, which judges. */
export function queryFrom(
  definition: PresentationDefinition,
  { allowBearer = false } = {},
): Derived<DcqlQuery> {
  return derived(() => {
    const entries = definition.input_descriptors.map((descriptor, index): [string, CredentialQuery[]] => {
      const at = `input_descriptors.${index}`
      const { id, constraints } = descriptor
      if (
        constraints.subject_is_issuer === 'required' ||
        constraints.same_subject?.some((one) => one.directive === 'required')
      )
        throw new Blocked(
          'subject',
          `${at}.constraints`,
          "DCQL cannot say who a credential's subject must be",
        )
      const families = familiesOf(definition, descriptor)
      if (families.length === 0) throw new Blocked('format', `${at}.format`, 'no format has these fields')
      const plain = id.replace(/[^\w-]/g, '_')
      const isBearer = allowBearer && !mustBeHeld(definition, descriptor)
      return [
        id,
        families.map((family) => ({
          id: families.length === 1 && plain === id ? id : `${plain}--${index}-${family}`,
          ...credentialQuery(descriptor, family, at),
          ...(isBearer && { require_cryptographic_holder_binding: false }),
        })),
      ]
    })
    const credentials = entries.flatMap(([, queries]) => queries)
    if (credentials.length === 0)
      throw new Blocked('choice', 'input_descriptors', 'DCQL must ask for a credential')
    if (!definition.submission_requirements && credentials.length === entries.length) return { credentials }
    const ids = new Map(entries.map(([id, queries]) => [id, queries.map((query) => [query.id])]))
    return { credentials, credential_sets: credentialSets(definition, ids) }
  })
}
