import type { KeyObject } from 'node:crypto'
import type { Clock } from '../base/clock.ts'
import { type PublicUrl, tenantUrl } from '../base/http.ts'
import type { JsonObject } from '../base/json.ts'
import { newId } from '../base/random.ts'
import type { Storage } from '../store/storage.ts'
import type { Store } from '../store/store.ts'
import { signJwt } from './jws.ts'
import type { Keyring, OwnKey } from './keyring.ts'

export type SignerPurpose = 'credentials' | 'requests'

/** A key with a certificate for one issuer identifier. A new address gets a new signer under the same authority. */
export interface Signer {
  id: string
  keyId: string
  key: KeyObject
  issuer: string
  /** Leaf first, and without the authority's own certificate. */
  x5c: [string, ...string[]]
}

export function signAs({ key, x5c }: Signer, typ: string, payload: JsonObject): Promise<string> {
  return signJwt({ alg: 'ES256', typ, x5c }, payload, key)
}

export class Signers {
  readonly #store: Store
  readonly #clock: Clock
  readonly #keyring: Keyring
  readonly #publicUrl: PublicUrl
  readonly #current = new Map<string, Promise<Signer>>()

  constructor({ store, clock }: Storage, keyring: Keyring, publicUrl: PublicUrl) {
    this.#store = store
    this.#clock = clock
    this.#keyring = keyring
    this.#publicUrl = publicUrl
  }

  current(tenant: string, purpose: SignerPurpose): Promise<Signer> {
    const key = this.#keyring.current(tenant, purpose)
    const issuer = tenantUrl(this.#publicUrl, tenant)
    const name = `${key.id} ${issuer}`
    let signer = this.#current.get(name)
    if (!signer) {
      this.#current.set(name, (signer = this.#findOrCertify(tenant, purpose, key, issuer)))
      signer.catch(() => this.#current.delete(name))
    }
    return signer
  }

  get(id: string): Signer {
    const row = this.#store.get<{ keyId: string; issuer: string; x5c: string }>(
      'SELECT key_id AS keyId, issuer, x5c FROM signers WHERE id = ?',
      id,
    )
    if (!row) throw new Error('A signer is missing')
    return { ...row, id, key: this.#keyring.privateKey(row.keyId), x5c: JSON.parse(row.x5c) as Signer['x5c'] }
  }

  async #findOrCertify(tenant: string, purpose: SignerPurpose, own: OwnKey, issuer: string): Promise<Signer> {
    const known = this.#store.get<{ id: string }>(
      'SELECT id FROM signers WHERE key_id = ? AND issuer = ?',
      own.id,
      issuer,
    )
    if (known) return this.get(known.id)
    const authority = await this.#keyring.authority(tenant, this.#clock())
    const { certifySigner } = await import('./certify.ts')
    const leaf = await certifySigner(
      { key: own.key, name: `Gatehouse ${purpose}`, issuer },
      authority,
      this.#clock(),
    )
    const id = newId()
    this.#store.run(
      'INSERT INTO signers VALUES (?, ?, ?, ?, ?)',
      id,
      tenant,
      own.id,
      issuer,
      JSON.stringify([leaf]),
    )
    return this.get(id)
  }
}
