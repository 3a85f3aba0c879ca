import { createPrivateKey, createPublicKey, generateKeyPairSync, type KeyObject } from 'node:crypto'
import type { Clock } from '../../shared/base/clock.ts'
import type { KeyGeneration, KeyUsage } from '../../shared/credentials/keys.ts'
import { ApiError, notFound } from '../base/errors.ts'
import { newId } from '../base/random.ts'
import { Signal } from '../base/signal.ts'
import { Records } from '../store/records.ts'
import type { Storage } from '../store/storage.ts'
import type { Store } from '../store/store.ts'
import type { Vault } from '../store/vault/vault.ts'
import { VenueDids } from './venue-dids.ts'

export type KeyPurpose = KeyUsage | 'authority' | 'codes' | 'encryption' | 'kiosk' | 'kiosk-box'

export interface OwnKey {
  id: string
  key: KeyObject
}

export interface KeyRow<Purpose = KeyUsage> {
  id: string
  /** The id that the API shows, unique in its tenant. */
  name: string
  purpose: Purpose
  description: string
  createdAt: number | null
  isDefault: number
  /** An imported `x5c`, as JSON. */
  chain: string | null
}

/** A public key or certificate that every door of the venue trusts. */
export interface VenueKey {
  id: string
  kiosk: string
  pem: string
}

const ROWS = `SELECT id, name, purpose, description, created_at AS createdAt, is_default AS isDefault, chain
  FROM private_keys WHERE tenant = ? AND NOT deleted`
const SIGNING_ROWS = `${ROWS} AND purpose IN ('credentials', 'requests')`

function newKey(purpose: KeyPurpose): KeyObject {
  if (purpose === 'codes') return generateKeyPairSync('ed25519').privateKey
  return generateKeyPairSync('ec', { namedCurve: 'P-256' }).privateKey
}

/** This kiosk's private keys, sealed, and the journaled public parts of all the venue's kiosks. */
export class Keyring {
  readonly authorities: Records<VenueKey>
  readonly codeKeys: Records<VenueKey>
  /** Outside authorities' certificates for the venue's keys, each with the name that it has signed in. */
  readonly importedLeaves: Records<VenueKey & { issuer: string }>
  readonly dids: VenueDids
  readonly removedChanged = new Signal()
  readonly #store: Store
  readonly #clock: Clock
  readonly #vault: Vault
  readonly #kiosk: string
  readonly #parsed = new Map<string, KeyObject>()
  #removedKiosks: string[] = []

  constructor(storage: Storage, vault: Vault) {
    this.#store = storage.store
    this.#clock = storage.clock
    this.#vault = vault
    this.#kiosk = storage.journal.origin
    this.authorities = new Records(storage, 'authority')
    this.dids = new VenueDids(storage)
    this.codeKeys = new Records(storage, 'code-key')
    this.importedLeaves = new Records(storage, 'imported-leaf')
  }

  setRemovedKiosks(kiosks: string[]): void {
    this.#removedKiosks = kiosks
    this.removedChanged.emit()
  }

  /** Whether a thief may have that kiosk's keys. */
  isRemoved(kiosk: string): boolean {
    return this.#removedKiosks.includes(kiosk)
  }

  current(tenant: string, purpose: KeyPurpose): OwnKey {
    const { id } = this.defaultFor(tenant, purpose)
    return { id, key: this.privateKey(id) }
  }

  /** Returns the default key for the purpose, and makes it on first use. */
  defaultFor<Purpose extends KeyPurpose>(tenant: string, purpose: Purpose): KeyRow<Purpose> {
    const row = this.#store.getCached<KeyRow<Purpose>>(
      `${ROWS} AND purpose = ? AND is_default`,
      tenant,
      purpose,
    )
    if (row) return row
    this.#store.transaction(() => {
      const key = newKey(purpose)
      const id = this.add(tenant, key, purpose)
      this.makeDefault(tenant, { id, purpose })
      if (purpose !== 'codes') return
      const pem = createPublicKey(key).export({ type: 'spki', format: 'pem' }).toString()
      this.codeKeys.save(tenant, { id, kiosk: this.#kiosk, pem })
    })
    return this.defaultFor(tenant, purpose)
  }

  find(tenant: string, keyId: string): KeyRow | undefined {
    return this.#store.get(`${SIGNING_ROWS} AND name = ?`, tenant, keyId)
  }

  get(tenant: string, keyId: string): KeyRow {
    const row = this.find(tenant, keyId)
    if (!row) throw notFound('key')
    return row
  }

  has(tenant: string, keyId: string, usage?: KeyUsage): boolean {
    const row = this.find(tenant, keyId)
    return !!row && (!usage || row.purpose === usage)
  }

  list(tenant: string): KeyRow[] {
    return this.#store.all(`${SIGNING_ROWS} ORDER BY purpose, is_default DESC, rowid DESC`, tenant)
  }

  /** Makes a key, and leaves the default key as it is. */
  generate(tenant: string, { usage = 'credentials', ...details }: KeyGeneration = {}): { id: string } {
    const id = this.add(tenant, newKey(usage), usage, details)
    return { id: details.id ?? id }
  }

  /** Returns the row's id. */
  add(
    tenant: string,
    key: KeyObject,
    purpose: KeyPurpose,
    details: Omit<KeyGeneration, 'usage'> = {},
  ): string {
    const id = newId()
    const name = details.id ?? id
    const taken = this.#store.get<{ deleted: number }>(
      'SELECT deleted FROM private_keys WHERE tenant = ? AND name = ?',
      tenant,
      name,
    )
    if (taken) {
      const owner = taken.deleted ? 'A deleted key has signed under' : 'Another key has'
      throw new ApiError(409, 'key_exists', `${owner} the id ${name}. Choose another id.`)
    }
    this.#store.run(
      'INSERT INTO private_keys (id, tenant, purpose, sealed, name, description, created_at) VALUES (?, ?, ?, ?, ?, ?, ?)',
      id,
      tenant,
      purpose,
      this.#seal(key),
      name,
      details.description ?? '',
      this.#clock(),
    )
    return id
  }

  makeDefault(tenant: string, { id, purpose }: { id: string; purpose: KeyPurpose }): void {
    this.#store.transaction(() => {
      this.#store.run(
        'UPDATE private_keys SET is_default = 0 WHERE tenant = ? AND purpose = ?',
        tenant,
        purpose,
      )
      this.#store.run('UPDATE private_keys SET is_default = 1 WHERE id = ?', id)
    })
  }

  /** Destroys the private part. What the key has signed stays, so that it can still be checked. */
  remove(id: string): void {
    this.#store.transaction(() => {
      this.#store.run('DELETE FROM signers WHERE key_id = ? AND NOT used', id)
      this.#store.run("UPDATE private_keys SET sealed = '', deleted = 1, chain = NULL WHERE id = ?", id)
      this.#store.run('DELETE FROM private_keys WHERE id = ? AND id NOT IN (SELECT key_id FROM signers)', id)
    })
    this.#parsed.delete(id)
  }

  /** Gives a removed key its private part again. */
  restore(id: string, key: KeyObject): void {
    this.#store.run('UPDATE private_keys SET sealed = ?, deleted = 0 WHERE id = ?', this.#seal(key), id)
  }

  privateKey(id: string): KeyObject {
    let key = this.#parsed.get(id)
    if (!key) {
      const row = this.#store.get<{ sealed: string }>(
        'SELECT sealed FROM private_keys WHERE id = ? AND NOT deleted',
        id,
      )
      if (!row) throw new Error('A private key is missing')
      this.#parsed.set(id, (key = createPrivateKey(this.#vault.open(row.sealed))))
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

  #seal(key: KeyObject): string {
    return this.#vault.seal(key.export({ type: 'pkcs8', format: 'pem' }).toString())
  }
}
