import { createPrivateKey, createPublicKey, generateKeyPairSync, type KeyObject } from 'node:crypto'
import { newId } from '../base/random.ts'
import { Records } from '../store/records.ts'
import type { Storage } from '../store/storage.ts'
import type { Store } from '../store/store.ts'

export type KeyPurpose = 'authority' | 'credentials' | 'requests' | 'codes'

export interface OwnKey {
  id: string
  key: KeyObject
}

/** A public part that every door of the venue trusts, under its private key's id. */
export interface VenueKey {
  id: string
  kiosk: string
  pem: string
}

/** This kiosk's private keys, made on first use, and the journaled public parts of all the venue's kiosks. */
export class Keyring {
  readonly authorities: Records<VenueKey>
  readonly codeKeys: Records<VenueKey>
  readonly #store: Store
  readonly #kiosk: string
  readonly #parsed = new Map<string, KeyObject>()

  constructor(storage: Storage) {
    this.#store = storage.store
    this.#kiosk = storage.journal.origin
    this.authorities = new Records(storage, 'authority')
    this.codeKeys = new Records(storage, 'code-key')
  }

  current(tenant: string, purpose: KeyPurpose): OwnKey {
    const row = this.#store.get<{ id: string }>(
      'SELECT id FROM private_keys WHERE tenant = ? AND purpose = ? ORDER BY rowid DESC',
      tenant,
      purpose,
    )
    const id = row?.id ?? this.#generate(tenant, purpose)
    return { id, key: this.privateKey(id) }
  }

  privateKey(id: string): KeyObject {
    let key = this.#parsed.get(id)
    if (!key) {
      const row = this.#store.get<{ pkcs8: string }>('SELECT pkcs8 FROM private_keys WHERE id = ?', id)
      if (!row) throw new Error('A private key is missing')
      this.#parsed.set(id, (key = createPrivateKey(row.pkcs8)))
    }
    return key
  }

  /** This kiosk's certificate authority. */
  async authority(tenant: string, now: number): Promise<OwnKey & { certificate: string }> {
    const { id, key } = this.current(tenant, 'authority')
    if (!this.authorities.find(tenant, id)) {
      const { certifyAuthority } = await import('./certify.ts')
      const pem = await certifyAuthority(key, `Gatehouse authority ${id}`, now)
      // Another request may have got here first, and a wallet may already hold its certificate.
      if (!this.authorities.find(tenant, id)) this.authorities.save(tenant, { id, kiosk: this.#kiosk, pem })
    }
    return { id, key, certificate: this.authorities.get(tenant, id).pem }
  }

  #generate(tenant: string, purpose: KeyPurpose): string {
    const id = newId()
    const { privateKey } =
      purpose === 'codes'
        ? generateKeyPairSync('ed25519')
        : generateKeyPairSync('ec', { namedCurve: 'P-256' })
    this.#store.transaction(() => {
      const pkcs8 = privateKey.export({ type: 'pkcs8', format: 'pem' }).toString()
      this.#store.run('INSERT INTO private_keys VALUES (?, ?, ?, ?)', id, tenant, purpose, pkcs8)
      if (purpose !== 'codes') return
      const pem = createPublicKey(privateKey).export({ type: 'spki', format: 'pem' }).toString()
      this.codeKeys.save(tenant, { id, kiosk: this.#kiosk, pem })
    })
    return id
  }
}
