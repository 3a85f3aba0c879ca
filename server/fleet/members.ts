import type { KeyObject } from 'node:crypto'
import { MAIN_TENANT } from '../../shared/access/access.ts'
import type { PassFate } from '../../shared/fleet/fleet.ts'
import { Signal } from '../base/signal.ts'
import type { Recorder } from '../store/journal.ts'
import type { Storage } from '../store/storage.ts'
import type { Store } from '../store/store.ts'
import { keyFromText, type KioskKeys } from './identity.ts'
import { Successions } from './successions.ts'

export interface Removal {
  kiosk: string
  at: number
  passes: PassFate
  /** The removed kiosk's entries count up to this number. */
  lastSeq: number
}

export interface Member extends KioskKeys {
  key: KeyObject
  removal?: Removal
}

/** The kiosks of the venue. Any member vouches for a new one, and an id's first keys stay, unless they are stand-ins. */
export class Members {
  readonly changed = new Signal()
  readonly successions: Successions
  readonly #store: Store
  readonly #self: string
  readonly #joined: Recorder<KioskKeys>
  readonly #removed: Recorder<Removal>
  #all?: { byId: Map<string, Member>; rollbacks: number }

  constructor(storage: Storage) {
    const { store, journal } = storage
    this.#store = store
    this.#self = journal.origin
    this.successions = new Successions(storage)
    this.successions.changed.listen(() => this.changed.emit())
    const announce = (): void => {
      this.#all = undefined
      store.afterCommit(() => this.changed.emit())
    }
    this.#joined = journal.define('kiosk.joined', ({ body: { id, signingKey, boxKey } }, stamp) => {
      if (this.#replacesStandIn(id, signingKey, stamp)) store.run('DELETE FROM kiosks WHERE id = ?', id)
      store.run(
        `INSERT INTO kiosks VALUES (@id, @stamp, @signingKey, @boxKey)
         ON CONFLICT DO UPDATE SET stamp = @stamp WHERE @stamp < stamp AND signing_key = @signingKey`,
        { id, signingKey, boxKey, stamp },
      )
      announce()
    })
    // The highest `lastSeq` wins, so that a kiosk that had merged more never has to take entries back.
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

  /** Every member, oldest first, including removed ones. */
  all(): Member[] {
    return [...this.#byId().values()]
  }

  /** The members that are left, other than this kiosk. */
  others(): Member[] {
    return this.all().filter(({ id, removal }) => id !== this.#self && !removal && !this.heirOf(id))
  }

  /** The kiosk that was restored from this one, and has taken its place. */
  heirOf(id: string): string | undefined {
    const heirs = this.successions.of(id).flatMap(({ heir, isCopy }) => (isCopy ? [] : heir))
    return heirs.find((heir) => !this.find(heir)?.removal) ?? heirs[0]
  }

  /** The id that a kiosk has now, after all its restores. */
  latestOf(id: string): string {
    const seen = new Set([id])
    for (const one of seen) seen.add(this.heirOf(one) ?? one)
    return [...seen].at(-1) ?? id
  }

  /** The ids, not removed, that this kiosk had before it was restored. */
  formersOf(kiosk: string): string[] {
    return this.all().flatMap(({ id, removal }) =>
      !removal && id !== kiosk && this.latestOf(id) === kiosk ? id : [],
    )
  }

  /** Whether a backup of `former` runs on another kiosk than this heir too. */
  hasOtherHeir(former: string, heir: string): boolean {
    const latest = this.successions.of(former).map((one) => this.latestOf(one.heir))
    return latest.some((id) => id !== heir && !this.find(id)?.removal)
  }

  /** The keys, other than its own, that may sign a kiosk's journal up to `seq`. */
  heirsKeys(id: string, seq: number): KeyObject[] {
    return this.successions
      .told()
      .flatMap((one) =>
        one.former === id && one.signingKey && seq <= one.lastSeq ? keyFromText(one.signingKey) : [],
      )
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

  /** Records a member even if it is known, because a newcomer finds the journals by following who names whom. */
  add({ id, signingKey, boxKey }: KioskKeys): void {
    this.#joined(MAIN_TENANT, { id, signingKey, boxKey })
  }

  /** A kiosk that had merged more of the removed one's journal calls this again, with a later `lastSeq`. */
  remove(removal: Removal): void {
    this.#removed(MAIN_TENANT, removal)
  }

  // In any order of arrival, a kiosk's own key wins, and else the earliest stand-in.
  #replacesStandIn(id: string, key: string, stamp: string): boolean {
    const sql = 'SELECT signing_key AS key, stamp FROM kiosks WHERE id = ?'
    const held = this.#store.get<{ key: string; stamp: string }>(sql, id)
    if (!held || held.key === key || !this.successions.isStandIn(id, held.key)) return false
    return !this.successions.isStandIn(id, key) || stamp < held.stamp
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
