import { familyOf } from '../../../shared/credentials/formats.ts'
import { ApiError } from '../../base/errors.ts'
import { isObject, type JsonObject, ownEntry } from '../../base/json.ts'
import type { Offer } from '../../issuer/offers.ts'
import { invalidCredentialRequest } from '../../issuer/routes.ts'
import type { Entry } from './draft.ts'
import { hasFormat, namesType, ofType } from './entries.ts'

function unsupported(what: 'type' | 'format', entries: Entry[]): ApiError {
  const offered = entries.map(
    ({ format, vct, definition }) => `${vct ?? definition?.type.at(-1)} as ${format}`,
  )
  return new ApiError(400, `unsupported_credential_${what}`, `This token is for ${offered.join(', ')}.`)
}

/** Which of the granted entries a credential request asks for. */
export function entryAskedFor(asked: JsonObject, entries: Entry[], { progress }: Offer): Entry {
  const { format, claims, credential_identifier: identifier = asked.credential_configuration_id } = asked
  if (claims !== undefined && !isObject(claims)) throw invalidCredentialRequest('claims must be an object.')
  if (identifier !== undefined) {
    const entry = entries.find(({ id }) => id === identifier)
    if (!entry) throw unsupported('type', entries)
    // The drafts forbid a format here, but wallets send one.
    if (format !== undefined && !hasFormat(entry, format)) throw unsupported('format', entries)
    return entry
  }
  if (typeof format !== 'string') throw invalidCredentialRequest('Name a format or a credential_identifier.')
  if (!familyOf(format) || familyOf(format) === 'mdoc') throw unsupported('format', entries)
  if (!namesType(asked)) throw invalidCredentialRequest("Name the credential's type beside its format.")
  const typed = ofType(entries, asked)
  const fitting = typed.filter((entry) => hasFormat(entry, format))
  // Two configurations may share a type, and then each request is for the next.
  const entry = fitting.find(({ id }) => !ownEntry(progress.issued, id)) ?? fitting[0]
  if (!entry) throw unsupported(typed.length > 0 ? 'format' : 'type', entries)
  return entry
}
