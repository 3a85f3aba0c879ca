// Brings the offers and metadata of OID4VCI drafts 13 and 11 into the shape of 1.0.
import { familyOf } from '../../../../shared/credentials/formats.ts'
import { WalletError } from '../../errors.ts'
import { isObject, type JsonObject, listAt, textAt, textsAt, valueAt } from '../../json.ts'
import type { Catalogue, Listed } from '../offer.ts'

/** Members of a claim's entry that describe it. Any other is a claim inside it. */
const DESCRIBING = ['display', 'mandatory', 'value_type', 'order']
const MAX_DEPTH = 8

export function draftCatalogue(offer: unknown, metadata: unknown): Catalogue {
  const ids = textsAt(offer, 'credential_configuration_ids')
  const configurations = valueAt(metadata, 'credential_configurations_supported')
  if (configurations && ids.length > 0) {
    const listed = [...new Set(ids)].map((id) => asListed(id, valueAt(configurations, id), 'draft13'))
    return { draft: 'draft13', listed }
  }
  const supported = listAt(metadata, 'credentials_supported')
  const listed = listAt(offer, 'credentials').map((named, index) => {
    if (typeof named === 'string') {
      return asListed(
        named,
        supported.find((entry) => textAt(entry, 'id') === named),
        'draft11',
      )
    }
    const entry = supported.find((one) => kindOf(one) === kindOf(named)) ?? named
    return asListed(textAt(entry, 'id') ?? String(typesIn(entry).at(-1) ?? index), entry, 'draft11')
  })
  return { draft: 'draft11', listed }
}

function asListed(id: string, entry: unknown, draft: Catalogue['draft']): Listed {
  if (!isObject(entry)) throw new WalletError('offer_gone')
  const { format, vct, credential_definition: definition, display } = entry
  const claims = entry.claims ?? valueAt(definition, 'credentialSubject') ?? entry.credentialSubject
  const types = typesIn(entry)
  const w3c =
    draft === 'draft11' && format !== 'jwt_vc_json-ld'
      ? { types }
      : {
          credential_definition: {
            '@context': valueAt(definition, '@context') ?? entry['@context'],
            [draft === 'draft11' ? 'types' : 'type']: types,
          },
        }
  const isSdJwt = familyOf(String(format)) === 'sd-jwt'
  return {
    id,
    naming: { format, ...(isSdJwt ? { vct: vct ?? textAt(definition, 'vct') } : w3c) },
    entry: {
      ...entry,
      // The drafts let an issuer that binds to a key leave its proof types out.
      proof_types_supported: entry.proof_types_supported ?? entry.cryptographic_binding_methods_supported,
      credential_metadata: {
        display,
        claims: claimList(claims, [], entry.order ?? valueAt(definition, 'order')),
      },
    },
  }
}

function typesIn(entry: unknown): string[] {
  const definition = valueAt(entry, 'credential_definition')
  return (
    [textsAt(entry, 'types'), textsAt(definition, 'type'), textsAt(definition, 'types')].find(
      (types) => types.length > 0,
    ) ?? []
  )
}

function kindOf(entry: unknown): string {
  return JSON.stringify([textAt(entry, 'format'), textAt(entry, 'vct'), typesIn(entry).sort()])
}

/** Claims that are keyed by name become a list with paths, those named in `order` first. */
function claimList(claims: unknown, parent: unknown[], order: unknown): JsonObject[] {
  if (parent.length > MAX_DEPTH) return []
  if (Array.isArray(claims)) return claimList(claims[0], [...parent, null], undefined)
  if (!isObject(claims)) return []
  const members = Object.keys(claims).filter((name) => parent.length === 0 || !DESCRIBING.includes(name))
  return [...new Set([...textsAt(order), ...members])].flatMap((name) => {
    const [claim, path] = [valueAt(claims, name), [...parent, name]]
    return [
      { path, display: valueAt(claim, 'display'), value_type: valueAt(claim, 'value_type') },
      ...claimList(claim, path, valueAt(claim, 'order')),
    ]
  })
}
