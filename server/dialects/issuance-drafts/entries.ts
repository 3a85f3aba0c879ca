import { familyOf } from '../../../shared/credentials/formats.ts'
import { isObject, type JsonObject } from '../../base/json.ts'
import { BASE_TYPE } from '../../credentials/w3c/document.ts'
import type { SourceName } from '../../issuer/offers.ts'
import type { Offerable } from '../../issuer/source.ts'
import { claimsByName, type Described } from './claims-by-name.ts'
import type { Entry, Served } from './draft.ts'

type Description = JsonObject & {
  vct?: string
  credential_definition?: Entry['definition']
  credential_metadata?: { display?: JsonObject[]; claims?: Described[] }
}

/** Claims that a configuration describes in the drafts' own shape go out as they came, with every member. */
function givenByName(config: JsonObject): JsonObject | undefined {
  const inside = (value: unknown): JsonObject => (isObject(value) ? value : {})
  const given =
    inside(config.credential_metadata).claims ??
    config.claims ??
    inside(config.credential_definition).credentialSubject ??
    config.credentialSubject
  return isObject(given) ? given : undefined
}

function withinSubject({ path, ...claim }: Described): Described {
  return { ...claim, path: path[0] === 'credentialSubject' ? path.slice(1) : path }
}

function entryOf(
  { id, scope, keyBinding, description }: Offerable,
  format: string,
  config: JsonObject,
): Entry {
  const { vct, credential_definition, credential_metadata, ...rest } = description as Description
  const { display = [], claims = [] } = credential_metadata ?? {}
  const isSdJwt = familyOf(format) === 'sd-jwt'
  return {
    id,
    format,
    keyBinding,
    // Only a pass is a W3C credential without a definition. Its type is its vct.
    ...(isSdJwt ? { vct } : { definition: credential_definition ?? { type: [BASE_TYPE, vct ?? id] } }),
    display,
    claims: givenByName(config) ?? claimsByName(isSdJwt ? claims : claims.map(withinSubject)),
    common: { ...rest, format, scope, order: config.order },
  }
}

export function entriesOf(
  { draft, issuer, configurations }: Served,
  tenant: string,
  source: SourceName,
  granted?: string[],
): Entry[] {
  // An mdoc is issued in 1.0 only.
  const offerable = issuer.sources[source]
    .offerable(tenant, granted)
    .filter(({ format }) => format !== 'mso_mdoc')
  return offerable.map((one) => {
    if (source === 'pass') return entryOf(one, draft.passFormat, {})
    const format = familyOf(one.format) === 'sd-jwt' ? 'vc+sd-jwt' : one.format
    return entryOf(one, format, configurations.credentials.get(tenant, one.id).config)
  })
}

/** The types that a request names, in any draft's place for them. */
function typesIn(asked: JsonObject): unknown[] {
  const definition = isObject(asked.credential_definition) ? asked.credential_definition : {}
  const named = asked.vct ?? definition.vct ?? definition.type ?? definition.types ?? asked.types
  return [named ?? []].flat().filter((type) => type !== BASE_TYPE)
}

export function namesType(asked: JsonObject): boolean {
  return typesIn(asked).length > 0
}

/** The entries that have all the types asked for, the closest first. */
export function ofType(entries: Entry[], asked: JsonObject): Entry[] {
  const types = typesIn(asked)
  const typesOf = ({ vct, definition }: Entry): unknown[] => definition?.type ?? [vct]
  return entries
    .filter((entry) => types.length > 0 && types.every((type) => typesOf(entry).includes(type)))
    .sort((one, other) => typesOf(one).length - typesOf(other).length)
}

/** Wallets of EBSI, which follows draft 10, say `jwt_vc` for `jwt_vc_json`. */
export function hasFormat({ format }: Entry, asked: unknown): boolean {
  return format === asked || (format === 'jwt_vc_json' && asked === 'jwt_vc')
}
