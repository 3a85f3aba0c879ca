import type { KeyObject } from 'node:crypto'
import { MAIN_TENANT } from '../../shared/access.ts'
import type { PassFate } from '../../shared/fleet.ts'
import { Signal } from '../base/signal.ts'
import { formerIds } from '../store/former-ids.ts'
import type { Recorder } from '../store/journal.ts'
import type { Storage } from '../store/storage.ts'
import type { Store } from '../store/store.ts'
import { keyFromText, type KioskKeys } from './identity.ts'

export interface Removal {
  kiosk: string
  at: number
  passes: PassFate
  /** Its journal counts up to here. */
  lastSeq: number
}

export interface Member extends KioskKeys {
  key: KeyObject
  removal?: Removal
}

/** The kiosks of the venue. Any member vouches for a new one, and the first keys that an id was given stay. */
export class Members {
  readonly changed = new Signal()
  readonly #store: Store
  readonly #self: string
  readonly #former: Set<string>
  readonly #joined: Recorder<KioskKeys>
  readonly #removed: Recorder<Removal>
  #all?: { byId: Map<string, Member>; rollbacks: number }

  constructor({ store, journal }: Storage) {
    this.#store = store
    this.#self = journal.origin
    this.#former = new Set(
      formerIds(store)
        .get()
        ?.map(({ id }) => id),
    )
    const announce = (): void => {
      this.#all = undefined
      store.afterCommit(() => this.changed.emit())
    }
    this.#joined = journal.define('kiosk.joined', ({ body: { id, signingKey, boxKey } }, stamp) => {
      store.run(
        `INSERT INTO kiosks VALUES (@id, @stamp, @signingKey, @boxKey)
         ON CONFLICT DO UPDATE SET stamp = @stamp WHERE @stamp < stamp AND signing_key = @signingKey`,
        { id, signingKey, boxKey, stamp },
      )
      announce()
    })
    // The furthest point wins, so that nothing has to be taken back from a kiosk that had heard more.
    this.#removed = journal.define('kiosk.removed', ({ body: { kiosk, at, passes, lastSeq } }, stamp) => {
      store.run(
        `INSERT INTO kiosk_removals VALUES (@kiosk, @stamp, @at, @passes, @lastSeq)
         ON CONFLICT DO UPDATE SET last_seq = max(last_seq, @lastSeq), stamp = min(stamp, @stamp),
           at = iif(@stamp < stamp, @at, at), passes = iif(@stamp < stamp, @passes, passes)`,
        { kiosk, at, passes, lastSeq, stamp },
      )
      announce()
    })
  }

  /** Removed ones too, oldest first. */
  all(): Member[] {
    return [...this.#byId().values()]
  }

  /** The members that are left, other than this kiosk. */
  others(): Member[] {
    return this.all().filter(({ id, removal }) => id !== this.#self && !this.#former.has(id) && !removal)
  }

  /** Restored from a backup of a member, and not yet let in under its new id. */
  get isReturning(): boolean {
    return !this.find(this.#self) && this.others().length > 0
  }

  find(id: string): Member | undefined {
    return this.#byId().get(id)
  }

  isActive(id: string): boolean {
    const member = this.find(id)
    return !!member && !member.removal
  }

  add({ id, signingKey, boxKey }: KioskKeys): void {
    if (!this.find(id)) this.#joined(MAIN_TENANT, { id, signingKey, boxKey })
  }

  /** Said again, with a later `lastSeq`, by a kiosk that had more of its journal when it learnt of the removal. */
  remove(removal: Removal): void {
    this.#removed(MAIN_TENANT, removal)
  }

  #byId(): Map<string, Member> {
    const { rollbacks } = this.#store
    if (this.#all?.rollbacks !== rollbacks) this.#all = { byId: this.#read(), rollbacks }
    return this.#all.byId
  }

  #read(): Map<string, Member> {
    const removals = this.#store.all<Removal>(
      'SELECT kiosk, at, passes, last_seq AS lastSeq FROM kiosk_removals',
    )
    const rows = this.#store.all<KioskKeys>(
      'SELECT id, signing_key AS signingKey, box_key AS boxKey FROM kiosks ORDER BY stamp',
    )
    return new Map(
      rows.map((row) => [
        row.id,
        { ...row, key: keyFromText(row.signingKey), removal: removals.find(({ kiosk }) => kiosk === row.id) },
      ]),
    )
  }
}
