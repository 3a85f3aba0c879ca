import { imageKey, MAX_IMAGE_BYTES, type StoredImage } from '../../../shared/issuer/issuance.ts'
import { type LogoFile, readLogo } from '../../access/logo-file.ts'
import { sha256 } from '../../base/digest.ts'
import { ApiError, notFound } from '../../base/errors.ts'
import { type PublicUrl, tenantUrl } from '../../base/http.ts'
import type { Recorder } from '../../store/journal.ts'
import type { Storage } from '../../store/storage.ts'
import type { Store } from '../../store/store.ts'
import { invalid } from './input.ts'

const MAX_IMAGES = 200
const NAME = /^[\p{L}\p{N}_][\p{L}\p{M}\p{N}_ .,()@+-]{0,99}$/u

export function imageTooLarge(): ApiError {
  return new ApiError(413, 'body_too_large', `The picture is over ${MAX_IMAGE_BYTES / 2 ** 20} MiB.`)
}

/** Uploaded pictures, by name. They are journaled, and the latest upload or deletion of a name wins. */
export class Images {
  readonly #store: Store
  readonly #publicUrl: PublicUrl
  readonly #record: Recorder<{ name: string; file?: { type: string; base64: string } }>

  constructor({ store, journal, publicUrl }: Storage & { publicUrl: PublicUrl }) {
    this.#store = store
    this.#publicUrl = publicUrl
    this.#record = journal.define('image.saved', ({ tenant, body: { name, file } }, stamp) => {
      const bytes = file ? Buffer.from(file.base64, 'base64') : null
      store.run(
        `INSERT INTO images VALUES (@tenant, @name, @stamp, @type, @hash, ?)
         ON CONFLICT DO UPDATE SET stamp = @stamp, type = @type, hash = @hash, bytes = excluded.bytes WHERE @stamp > stamp`,
        { tenant, name, stamp, type: file?.type ?? null, hash: bytes && sha256(bytes) },
        bytes,
      )
    })
  }

  hashOf(tenant: string, key: string): string | undefined {
    const sql = 'SELECT hash FROM images WHERE tenant = ? AND name = ?'
    return this.#store.get<{ hash: string | null }>(sql, tenant, key)?.hash ?? undefined
  }

  urlOf(tenant: string, key: string): string {
    return `${tenantUrl(this.#publicUrl, tenant)}/storage/${encodeURIComponent(key)}`
  }

  list(tenant: string): StoredImage[] {
    return this.#store
      .all<Omit<StoredImage, 'url'>>(
        'SELECT name AS key, type, length(bytes) AS size FROM images WHERE tenant = ? AND hash IS NOT NULL ORDER BY name',
        tenant,
      )
      .map((image) => ({ ...image, url: this.urlOf(tenant, image.key) }))
  }

  file(tenant: string, key: string): LogoFile & { hash: string } {
    const sql = 'SELECT type, hash, bytes FROM images WHERE tenant = ? AND name = ? AND hash IS NOT NULL'
    const file = this.#store.get<LogoFile & { hash: string }>(sql, tenant, key)
    if (!file) throw notFound('image')
    return file
  }

  /** Without a name, it is named after its content. */
  save(tenant: string, name: string | undefined, upload: Buffer): { image: StoredImage; changed: boolean } {
    if (upload.length > MAX_IMAGE_BYTES) throw imageTooLarge()
    const { type, bytes } = readLogo(upload)
    const hash = sha256(bytes)
    const key = name ? imageKey(name) : `image-${hash.slice(0, 16)}.${/\/(\w+)/.exec(type)?.[1]}`
    if (!NAME.test(key))
      throw invalid({ path: ['name'], message: 'must be a plain file name of at most 100 characters' })
    const before = this.hashOf(tenant, key)
    if (!before && this.list(tenant).length >= MAX_IMAGES)
      throw new ApiError(409, 'too_many_images', `There are ${MAX_IMAGES} images already. Delete one first.`)
    if (before !== hash) this.#record(tenant, { name: key, file: { type, base64: bytes.toString('base64') } })
    return {
      image: { key, url: this.urlOf(tenant, key), type, size: bytes.length },
      changed: before !== hash,
    }
  }

  remove(tenant: string, key: string): void {
    if (!this.hashOf(tenant, key)) throw notFound('image')
    this.#record(tenant, { name: key })
  }
}
