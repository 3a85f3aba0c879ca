import { createHash, type KeyObject } from 'node:crypto'
import { type KeyChange, KeyId, KeyImport, type KeyUsage } from '../../../shared/credentials/keys.ts'
import { ApiError } from '../../base/errors.ts'
import type { Storage } from '../../store/storage.ts'
import type { Keyring, KeyRow } from '../keyring.ts'
import { leafOf, type Signers } from '../signers.ts'
import { invalid } from './pem.ts'
import { checkDates, readChain } from './read-chain.ts'
import { readPrivateKey } from './read-key.ts'

/** RFC 7638. */
function thumbprint(key: KeyObject): string {
  const { crv, kty, x, y } = key.export({ format: 'jwk' })
  return createHash('sha256').update(JSON.stringify({ crv, kty, x, y })).digest('base64url')
}

function idOf(kid: unknown, key: KeyObject): string {
  if (kid === undefined) return thumbprint(key)
  const { data, error } = KeyId.safeParse(kid)
  if (error) throw invalid('privateKey.kid', `${error.issues[0]?.message}.`)
  return data
}

/** What a tenant can do to its signing keys. */
export class Keys {
  readonly #storage: Storage
  readonly #keyring: Keyring
  readonly #signers: Signers

  constructor(storage: Storage, keyring: Keyring, signers: Signers) {
    this.#storage = storage
    this.#keyring = keyring
    this.#signers = signers
  }

  /** Takes the unchecked body of `POST /keys`. The same key may come again, as from a configuration folder at each start. */
  importKey(tenant: string, body: unknown): { id: string } {
    const { data, error } = KeyImport.safeParse(body)
    if (error) throw invalid(error.issues[0]?.path.join('.') || 'body', `${error.issues[0]?.message}.`)
    const { key, kid, certificates } = readPrivateKey(data.privateKey)
    const id = data.id ?? idOf(kid, key)
    const crt = data.crt?.length ? data.crt : certificates
    this.#storage.store.transaction(() => {
      const retired = this.#signers.retired(tenant).find(({ keyId }) => keyId === id)
      if (retired && leafOf(retired).checkPrivateKey(key)) this.#keyring.restore(retired.row, key)
      const known = this.#keyring.find(tenant, id)
      if (!known || thumbprint(this.#keyring.privateKey(known.id)) !== thumbprint(key)) {
        this.#keyring.add(tenant, key, data.usage ?? 'credentials', { id })
      } else if (data.usage && data.usage !== known.purpose) {
        throw new ApiError(409, 'key_exists', `The key ${id} is here already, and signs ${known.purpose}.`)
      }
      this.change(tenant, id, { description: data.description, crt })
    })
    return { id }
  }

  change(tenant: string, id: string, change: KeyChange): void {
    const { store } = this.#storage
    store.transaction(() => {
      const key = this.#keyring.get(tenant, id)
      if (change.default === false && key.isDefault) {
        throw new ApiError(409, 'key_in_use', 'default: Make another key the default instead.')
      }
      store.run(
        'UPDATE private_keys SET description = ?, chain = ? WHERE id = ?',
        change.description ?? key.description,
        change.crt === undefined ? key.chain : this.#chain(tenant, key, change.crt),
        key.id,
      )
      if (change.default) this.#keyring.makeDefault(tenant, key)
    })
  }

  /** A new key becomes the default. The old one goes on signing its status lists, and whatever names it. */
  rotate(tenant: string, usage: KeyUsage, description?: string): { id: string } {
    return this.#storage.store.transaction(() => {
      const { id } = this.#keyring.generate(tenant, { usage, description })
      this.change(tenant, id, { default: true })
      return { id }
    })
  }

  #chain(tenant: string, key: KeyRow, crt: string | string[] | null): string | null {
    if (crt === null) return null
    const path = readChain(crt, this.#keyring.privateKey(key.id))
    const x5c = JSON.stringify(path.map(({ raw }) => raw.toString('base64')))
    if (x5c === key.chain) return x5c
    // This is the venue's own chain, sent back from a GET. It is not stored, so that it still follows the public URL.
    const own = 'SELECT 1 FROM signers WHERE tenant = ? AND key_id = ? AND x5c = ? AND NOT imported'
    if (this.#storage.store.get(own, tenant, key.id, x5c)) return null
    checkDates(path, this.#storage.clock())
    return x5c
  }
}
