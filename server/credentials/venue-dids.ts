import { createPublicKey, type KeyObject } from 'node:crypto'
import type { IssuerKey } from '../../shared/credentials/trust.ts'
import { Records } from '../store/records.ts'
import type { Storage } from '../store/storage.ts'
import { didKeyOf } from './did.ts'

export interface VenueDid {
  /** The DID. */
  id: string
  kiosk: string
  jwk: IssuerKey
}

/** W3C wallets want an issuer that is a DID. A did:key can be resolved without reaching the kiosk, and outlives its address. */
export class VenueDids {
  readonly records: Records<VenueDid>
  readonly #kiosk: string

  constructor(storage: Storage) {
    this.records = new Records(storage, 'venue-did')
    this.#kiosk = storage.journal.origin
  }

  /** Returns the key's DID and journals it, so that every door of the venue trusts it. */
  of(tenant: string, key: KeyObject): string {
    const jwk = createPublicKey(key).export({ format: 'jwk' }) as IssuerKey
    const id = didKeyOf(jwk)
    if (!this.records.find(tenant, id)) this.records.save(tenant, { id, kiosk: this.#kiosk, jwk })
    return id
  }
}
