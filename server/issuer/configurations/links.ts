import { imageKeysOf, PUBLIC_URL } from '../../../shared/issuer/issuance.ts'
import { isObject, type JsonObject } from '../../base/json.ts'
import type { Images } from './images.ts'

export const IMAGE_MEMBERS = ['logo', 'background_image']

/** Turns a tenant's placeholders and image names into URLs under the current public address. */
export class Links {
  readonly base: string
  readonly #tenant: string
  readonly #images: Images

  constructor(base: string, tenant: string, images: Images) {
    this.base = base
    this.#tenant = tenant
    this.#images = images
  }

  resolve<Value>(value: Value): Value {
    return JSON.parse(JSON.stringify(value), (_name, member: unknown) =>
      typeof member === 'string' ? this.#text(member) : member,
    ) as Value
  }

  /** Returns undefined for a name that no upload has. */
  image({ uri, url }: JsonObject): string | undefined {
    const given = uri ?? url
    if (typeof given !== 'string') return undefined
    return URL.canParse(given) || given.startsWith(PUBLIC_URL) ? this.#text(given) : this.#upload(given)
  }

  /** Drafts call an image's `uri` its `url`, and both are kept in step where both are given. */
  display(given: JsonObject): JsonObject {
    const display = { ...given }
    if (typeof display.locale === 'string') display.locale = display.locale.replaceAll('_', '-')
    for (const member of IMAGE_MEMBERS) {
      const image = given[member]
      if (!isObject(image)) continue
      const uri = this.image(image)
      display[member] = uri && { ...image, uri, ...('url' in image && { url: uri }) }
    }
    return this.resolve(display)
  }

  #text(text: string): string {
    const upload = text.startsWith(`${PUBLIC_URL}/`) ? this.#upload(text) : undefined
    return upload ?? text.replaceAll(PUBLIC_URL, () => this.base)
  }

  #upload(uri: string): string | undefined {
    const key = imageKeysOf(uri).find((name) => this.#images.hashOf(this.#tenant, name))
    return key && this.#images.urlOf(this.#tenant, key)
  }
}
