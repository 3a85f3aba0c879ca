import { type Clock, toIso } from '../../shared/base/clock.ts'
import type { DoorKey } from '../../shared/door/login.ts'
import { sameSecret, sha256 } from '../base/digest.ts'
import { notFound } from '../base/errors.ts'
import { newId, newSecret } from '../base/random.ts'
import { Records } from '../store/records.ts'
import type { Storage } from '../store/storage.ts'

interface StoredKey extends DoorKey {
  lockId: string
  digest: string
}

/** A door's API keys. It may have several, so that a site can move to a new one before the old is removed. */
export class DoorKeys {
  readonly #records: Records<StoredKey>
  readonly #clock: Clock

  constructor(storage: Storage) {
    this.#records = new Records(storage, 'lock-key')
    this.#clock = storage.clock
  }

  /** Returns the key itself, which is stored only as a hash. */
  create(tenant: string, lockId: string): DoorKey & { apiKey: string } {
    const id = newId()
    const apiKey = [tenant, id, newSecret(24)].join('.')
    const key = { id, createdAt: toIso(this.#clock()), hint: apiKey.slice(-4) }
    this.#records.save(tenant, { ...key, lockId, digest: sha256(apiKey) })
    return { ...key, apiKey }
  }

  list(tenant: string, lockId: string): DoorKey[] {
    return this.#records
      .list(tenant)
      .filter((key) => key.lockId === lockId)
      .map(({ id, createdAt, hint }) => ({ id, createdAt, hint }))
  }

  remove(tenant: string, lockId: string, id: string): void {
    if (this.#records.get(tenant, id).lockId !== lockId) throw notFound('door key')
    this.#records.remove(tenant, id)
  }

  doorOf(apiKey: string): { tenant: string; lockId: string } | undefined {
    const [tenant = '', id = ''] = apiKey.split('.')
    const key = this.#records.find(tenant, id)
    return key && sameSecret(sha256(apiKey), key.digest) ? { tenant, lockId: key.lockId } : undefined
  }
}
