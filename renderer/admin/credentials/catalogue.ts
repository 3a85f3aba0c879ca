import { isObject, type JsonObject } from '../../../shared/base/json.ts'
import type { KeyView } from '../../../shared/credentials/keys.ts'
import {
  type CredentialConfig,
  imageKeysOf,
  type ShownIssuance,
  type StoredImage,
} from '../../../shared/issuer/issuance.ts'
import { getLocale } from '../../ui/paraglide/runtime.js'
import { staff } from '../../ui/session.svelte.ts'
import { valueAt } from './json-path.ts'

export interface Catalogue {
  credentials: CredentialConfig[]
  issuance: ShownIssuance
  images: StoredImage[]
  keys: KeyView[]
  presentations: { id: string }[]
}

export async function readCatalogue(): Promise<Catalogue> {
  const [credentials, issuance, images, keys, presentations] = await Promise.all([
    staff.call('GET /issuer-management/credentials'),
    staff.call('GET /issuer-management/issuance'),
    staff.call('GET /storage'),
    staff.call('GET /keys'),
    staff.call('GET /presentation-management'),
  ])
  return {
    credentials,
    issuance,
    images,
    keys: keys.filter(({ usage }) => usage === 'credentials'),
    presentations,
  }
}

export function uploadImage(file: File): Promise<StoredImage> {
  return staff.call('POST /storage', { query: { name: file.name }, body: file })
}

/** Pages load pictures from their own origin only, which need not be the public URL. */
export function ownAddress({ url }: StoredImage): string {
  return new URL(url).pathname
}

export function displayPath(config: object): string {
  return valueAt(config, 'config.credential_metadata.display')
    ? 'config.credential_metadata.display'
    : 'config.display'
}

/** The display in the page's language, or else the first. */
export function usualDisplay(config: object): unknown {
  const displays = [valueAt(config, displayPath(config))].flat()
  return displays.find((display) => String(valueAt(display, 'locale')).startsWith(getLocale())) ?? displays[0]
}

/** A display as a wallet will get it, except for pictures on other sites. */
export function previewOf(display: unknown, name: string, images: StoredImage[]): JsonObject {
  const shown = (member: string): JsonObject => {
    const uri = String(valueAt(display, `${member}.uri`) ?? valueAt(display, `${member}.url`) ?? '')
    const [upload] = imageKeysOf(uri).flatMap((key) => images.filter((image) => image.key === key))
    return { uri: uri.startsWith('data:') ? uri : upload && ownAddress(upload) }
  }
  return {
    name,
    ...(isObject(display) && display),
    logo: shown('logo'),
    background_image: shown('background_image'),
  }
}
