import { type KeyObject, X509Certificate } from 'node:crypto'
import type { CompactJWSHeaderParameters } from 'jose'
import type { KeyUsage } from '../../shared/credentials/keys.ts'
import { ApiError } from '../base/errors.ts'
import { type PublicUrl, tenantUrl } from '../base/http.ts'
import type { JsonObject } from '../base/json.ts'
import { newId } from '../base/random.ts'
import type { Storage } from '../store/storage.ts'
import { signJwt } from './jws.ts'
import type { Keyring, KeyRow } from './keyring.ts'

export type SignerPurpose = KeyUsage

/** A key with one certificate chain, for one issuer identifier. A new address or chain gets a new signer. */
export interface Signer {
  id: string
  /** The key's id as the API shows it. */
  keyId: string
  key: KeyObject
  issuer: string
  /** Leaf first, and without the authority's own certificate. */
  x5c: [string, ...string[]]
}

export type PublicSigner = Pick<Signer, 'keyId' | 'x5c'>

export function headerOf({ keyId, x5c }: Signer, typ: string): CompactJWSHeaderParameters {
  // For verifiers that look the key up in the issuer's metadata. Requests and metadata go by `x5c` alone.
  const isLookedUp = typ.endsWith('+sd-jwt') || typ === 'statuslist+jwt'
  return { alg: 'ES256', typ, x5c, ...(isLookedUp && { kid: keyId }) }
}

export function signAs(signer: Signer, typ: string, payload: JsonObject): Promise<string> {
  return signJwt(headerOf(signer, typ), payload, signer.key)
}

export function leafOf({ x5c }: Pick<Signer, 'x5c'>): X509Certificate {
  return new X509Certificate(Buffer.from(x5c[0], 'base64'))
}

export class Signers {
  readonly #storage: Storage
  readonly #keyring: Keyring
  readonly #publicUrl: PublicUrl
  readonly #certifying = new Map<string, Promise<string>>()

  constructor(storage: Storage, keyring: Keyring, publicUrl: PublicUrl) {
    this.#storage = storage
    this.#keyring = keyring
    this.#publicUrl = publicUrl
  }

  /** Returns the signer of the named key, or else of the tenant's default key for the purpose. */
  async current(tenant: string, purpose: SignerPurpose, keyId?: string): Promise<Signer> {
    const key = keyId ? this.#keyring.find(tenant, keyId) : this.#keyring.defaultFor(tenant, purpose)
    if (key?.purpose !== purpose) {
      throw new ApiError(409, 'unknown_key', `keyId: There is no key ${keyId} that signs ${purpose}.`)
    }
    const signer = await this.certified(tenant, key)
    this.#markUsed(tenant, key, signer)
    return signer
  }

  /** Returns the key with its certificates, for display. To sign, call `current`, which marks the key as used. */
  async certified(tenant: string, key: KeyRow): Promise<Signer> {
    const issuer = tenantUrl(this.#publicUrl, tenant)
    const known = this.#storage.store.getCached<{ id: string }>(
      'SELECT id FROM signers WHERE key_id = @key AND issuer = @issuer AND iif(imported, x5c, NULL) IS @chain',
      { key: key.id, issuer, chain: key.chain },
    )
    if (known) return this.get(known.id)
    if (key.chain) return this.get(this.#insert(tenant, key, issuer, key.chain))
    const name = `${key.id} ${issuer}`
    let id = this.#certifying.get(name)
    if (!id) {
      id = this.#certify(tenant, key, issuer).finally(() => this.#certifying.delete(name))
      this.#certifying.set(name, id)
    }
    return this.get(await id)
  }

  get(id: string): Signer {
    const row = this.#storage.store.getCached<{ keyRow: string; keyId: string; issuer: string; x5c: string }>(
      `SELECT key_id AS keyRow, name AS keyId, issuer, x5c FROM signers JOIN private_keys ON key_id = private_keys.id
       WHERE signers.id = ?`,
      id,
    )
    if (!row) throw new Error('A signer is missing')
    const { keyRow, keyId, issuer, x5c } = row
    return { id, keyId, issuer, key: this.#keyring.privateKey(keyRow), x5c: JSON.parse(x5c) as Signer['x5c'] }
  }

  /** The deleted keys that have signed something, each with its last chain. */
  retired(tenant: string): (PublicSigner & { row: string; purpose: KeyUsage })[] {
    return this.#storage.store
      .all<{ row: string; keyId: string; purpose: KeyUsage; x5c: string }>(
        `SELECT key_id AS row, name AS keyId, purpose, x5c, max(signers.rowid)
         FROM signers JOIN private_keys ON key_id = private_keys.id
         WHERE signers.tenant = ? AND deleted GROUP BY key_id`,
        tenant,
      )
      .map(({ row, keyId, purpose, x5c }) => ({ row, keyId, purpose, x5c: JSON.parse(x5c) as Signer['x5c'] }))
  }

  #markUsed(tenant: string, key: KeyRow, signer: Signer): void {
    const { store, journal } = this.#storage
    if (store.getCached('SELECT 1 FROM signers WHERE id = ? AND used', signer.id)) return
    store.transaction(() => {
      store.run('UPDATE signers SET used = 1 WHERE id = ?', signer.id)
      if (!key.chain || key.purpose !== 'credentials') return
      const { id, issuer } = signer
      this.#keyring.importedLeaves.save(tenant, {
        id,
        issuer,
        kiosk: journal.origin,
        pem: leafOf(signer).toString(),
      })
    })
  }

  async #certify(tenant: string, key: KeyRow, issuer: string): Promise<string> {
    const now = this.#storage.clock()
    const subject = { key: this.#keyring.privateKey(key.id), name: `Gatehouse ${key.purpose}`, issuer }
    const authority = await this.#keyring.authority(tenant, now)
    const { certifySigner } = await import('./certify.ts')
    const leaf = await certifySigner(subject, authority, now)
    // This throws if the key was deleted during the awaits.
    this.#keyring.get(tenant, key.name)
    return this.#insert(tenant, key, issuer, JSON.stringify([leaf]))
  }

  #insert(tenant: string, key: KeyRow, issuer: string, x5c: string): string {
    const id = newId()
    this.#storage.store.run(
      'INSERT INTO signers (id, tenant, key_id, issuer, x5c, imported, used) VALUES (?, ?, ?, ?, ?, ?, 0)',
      id,
      tenant,
      key.id,
      issuer,
      x5c,
      key.chain ? 1 : 0,
    )
    return id
  }
}
