import { MAIN_TENANT } from '../../../../shared/access/access.ts'
import { newId } from '../../../base/random.ts'
import type { TlsIdentity } from '../../../network/tls-switch.ts'
import { Records } from '../../../store/records.ts'
import type { Storage } from '../../../store/storage.ts'

export interface StaffRoot extends TlsIdentity {
  id: string
  /** What a phone's settings list it as. */
  name: string
}

type Roots = [StaffRoot, ...StaffRoot[]]

/**
 * The root that staff devices install. It is made on first use, and journaled with its key. Each is a record of its
 * own, so if two computers each make one while apart, both stay good.
 */
export class StaffRoots {
  readonly #storage: Storage
  readonly #records: Records<StaffRoot>
  #kept: StaffRoot[] | undefined
  #making: Promise<StaffRoot> | undefined

  constructor(storage: Storage) {
    this.#storage = storage
    this.#records = new Records<StaffRoot>(storage, 'staff-root', {}, 'fields')
    this.#records.changed.listen(() => (this.#kept = undefined))
  }

  /** Oldest first. The first is the one that phones are offered. */
  async all(): Promise<Roots> {
    const [first, ...others] = (this.#kept ??= this.#records.list(MAIN_TENANT).reverse())
    return [first ?? (await this.#make()), ...others]
  }

  /** For when a computer or a backup has been stolen, with the key in it. Every phone must install the new root. */
  async replace(): Promise<void> {
    await this.#make(this.#records.list(MAIN_TENANT))
  }

  #make(replaced: StaffRoot[] = []): Promise<StaffRoot> {
    return (this.#making ??= this.#save(replaced).finally(() => (this.#making = undefined)))
  }

  async #save(replaced: StaffRoot[]): Promise<StaffRoot> {
    const { store, clock } = this.#storage
    const { newRoot } = await import('./certify.ts')
    const id = newId()
    const name = `Gatehouse ${id.slice(0, 6).toUpperCase()}`
    const root = { id, name, ...(await newRoot(name, clock())) }
    return store.transaction(() => {
      for (const old of replaced) this.#records.remove(MAIN_TENANT, old.id)
      return this.#records.save(MAIN_TENANT, root)
    })
  }
}
