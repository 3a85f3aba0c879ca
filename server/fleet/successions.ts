import { MAIN_TENANT } from '../../shared/access/access.ts'
import { Signal } from '../base/signal.ts'
import { formerIds } from '../store/former-ids.ts'
import { Records } from '../store/records.ts'
import type { Storage } from '../store/storage.ts'
import type { Store } from '../store/store.ts'

/** A restored kiosk's statement that it continues an earlier id. */
export interface Succession {
  former: string
  heir: string
  /** The heir holds the former journal up to here, and signs that much of it with `signingKey`. */
  lastSeq: number
  signingKey?: string
  /** The backup was older than the former id's own key, so this one was made for it. */
  isStandIn?: boolean
  /** The former kiosk has answered that it still runs. */
  isCopy?: boolean
}

/** Which kiosks were restored from which. */
export class Successions {
  readonly changed = new Signal()
  readonly #store: Store
  readonly #records: Records<Succession & { id: string }>
  /** This kiosk's own successions, which count from the restore on, even before it has a venue to tell. */
  readonly #own: Succession[]
  #all?: { list: Succession[]; rollbacks: number }

  constructor(storage: Storage) {
    const { store, journal } = storage
    this.#store = store
    this.#records = new Records(storage, 'kiosk-succession')
    this.#own = (formerIds(store).get() ?? []).map(({ id }) => ({
      former: id,
      heir: journal.origin,
      lastSeq: 0,
    }))
    this.#records.changed.listen(() => {
      this.#all = undefined
      this.changed.emit()
    })
  }

  /** Oldest first. */
  of(former: string): Succession[] {
    const { rollbacks } = this.#store
    if (this.#all?.rollbacks !== rollbacks) {
      const untold = this.#own.filter((one) => !this.isTold(one))
      this.#all = { list: [...this.told(), ...untold], rollbacks }
    }
    return this.#all.list.filter((one) => one.former === former)
  }

  /** The successions in the journals, oldest first. Unlike `of`, it sees what the open transaction has written. */
  told(): Succession[] {
    return this.#records.list(MAIN_TENANT).reverse()
  }

  isTold({ former, heir }: Pick<Succession, 'former' | 'heir'>): boolean {
    return !!this.#records.find(MAIN_TENANT, `${former}-${heir}`)
  }

  tell(succession: Succession): void {
    this.#records.save(MAIN_TENANT, { ...succession, id: `${succession.former}-${succession.heir}` })
  }

  isStandIn(kiosk: string, key: string): boolean {
    return this.told().some((one) => one.former === kiosk && one.signingKey === key && one.isStandIn)
  }
}
