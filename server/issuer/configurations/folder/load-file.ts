import { isDeepStrictEqual } from 'node:util'
import type { LoadedFile } from '../../../../shared/issuer/issuance.ts'
import { NewPresentationConfiguration } from '../../../../shared/verifier/presentations.ts'
import { ApiError } from '../../../base/errors.ts'
import { isObject } from '../../../base/json.ts'
import type { Keys } from '../../../credentials/keys/keys.ts'
import type { Presentations } from '../../../verifier/service/presentations.ts'
import { CredentialInput } from '../../../../shared/issuer/input/credential.ts'
import { parsed } from '../input.ts'
import { IssuanceInput } from '../../../../shared/issuer/input/issuance.ts'
import { saveCredential, saveIssuance, type SavingParts } from '../saving.ts'
import { readJsonFile } from './json-file.ts'
import { type FileKind, kindOf } from './layout.ts'

export type LoadingParts = SavingParts & { keys: Keys; presentations: Presentations }

interface File {
  tenant: string
  name: string
  bytes: Buffer
}

type Loader = (parts: LoadingParts, file: File) => Outcome | Promise<Outcome>
type Outcome = { changed: boolean; warnings?: string[] }

function named({ name, bytes }: File): unknown {
  const content = readJsonFile(bytes)
  return isObject(content) ? { ...content, id: content.id ?? name } : content
}

const LOADERS: Record<FileKind, Loader> = {
  credential: (parts, file) => saveCredential(parts, file.tenant, parsed(CredentialInput, named(file))),

  issuance: (parts, { tenant, bytes }) =>
    saveIssuance(parts, tenant, parsed(IssuanceInput, readJsonFile(bytes))),

  display(parts, { tenant, bytes }) {
    const content = readJsonFile(bytes)
    const display = isObject(content) ? (content.display ?? [content]) : content
    return saveIssuance(parts, tenant, parsed(IssuanceInput, { display }))
  },

  image: ({ configurations }, { tenant, name, bytes }) => configurations.images.save(tenant, name, bytes),

  key({ keys, keyring }, { tenant, name, bytes }) {
    const content = readJsonFile(bytes)
    const body = isObject(content) && 'kty' in content ? { privateKey: content } : content
    const hasId = isObject(body) && isObject(body.privateKey) && 'kid' in body.privateKey
    const before = keyring.list(tenant)
    keys.importKey(tenant, isObject(body) && !hasId ? { id: name, ...body } : body)
    return { changed: !isDeepStrictEqual(before, keyring.list(tenant)) }
  },

  async presentation({ presentations }, file) {
    const given = parsed(NewPresentationConfiguration, named(file))
    const stored = presentations.configurations.find(file.tenant, given.id)
    const changed = !isDeepStrictEqual(
      stored,
      JSON.parse(JSON.stringify({ ...given, createdAt: stored?.createdAt })),
    )
    if (changed) await presentations.save(file.tenant, given)
    return { changed }
  },
}

/** `path` is within a tenant's folder. */
export async function loadFile(
  parts: LoadingParts,
  tenant: string,
  path: string,
  bytes: Buffer,
): Promise<LoadedFile> {
  const { kind, name } = kindOf(path) ?? {}
  if (!kind || !name) throw new ApiError(400, 'invalid_request', 'path: must name a JSON file or a picture')
  const { changed, warnings = [] } = await LOADERS[kind](parts, { tenant, name, bytes })
  return { path, outcome: changed ? 'saved' : 'unchanged', notes: warnings }
}
