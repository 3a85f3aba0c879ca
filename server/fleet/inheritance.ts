import { hostname } from 'node:os'
import { SECOND } from '../../shared/base/clock.ts'
import type { LostPeriod } from '../../shared/operations/backups.ts'
import { LOST_PERIOD } from '../store/snapshots/lost-period.ts'
import { LocalSetting } from '../store/local-setting.ts'
import type { Storage } from '../store/storage.ts'
import type { Directory } from './directory.ts'
import type { FormerSelf, Identity } from './identity.ts'
import type { Members } from './members.ts'

/** A kiosk that still runs under a former id has this long to say so. */
const ANSWER_TIME = 10 * SECOND

interface Parts extends Storage {
  identity: Identity
  former: FormerSelf[]
  members: Members
  directory: Directory
}

/** How a restored kiosk takes the place of its former ids: their journals, their name and their offices. */
export class Inheritance {
  readonly #parts: Parts
  /** Offices are not taken back before this time, by `performance.now`. */
  #waitsUntil = 0

  constructor(parts: Parts) {
    this.#parts = parts
  }

  /** Makes this kiosk a member, and announces its former ids. `known` are the members that the venue has already. */
  enter(known: string[]): void {
    const { identity, members, directory, former } = this.#parts
    members.add(identity.publicKeys())
    const inherits = former.map(({ id }) => id).reverse()
    directory.giveFirstName(identity.id, hostname().slice(0, 100) || identity.id, inherits)
    this.#tell(known)
    const lostPeriod = new LocalSetting<LostPeriod | null>(this.#parts.store, LOST_PERIOD)
    const lost = lostPeriod.get()
    if (lost && (lost.wasInVenue || inherits.some((id) => known.includes(id))))
      lostPeriod.set({ ...lost, hasRejoined: true })
  }

  /** Announces the former ids of a kiosk that is a member already, since older versions did not announce a restore. */
  tend(): void {
    const { store, identity, members, former } = this.#parts
    const { successions } = members
    if (!members.find(identity.id)) return
    if (former.some(({ id }) => !successions.isTold({ former: id, heir: identity.id })))
      store.transaction(() => this.#tell([]))
    // If this kiosk's backup was restored elsewhere while it still runs, it marks the restored one as a copy.
    for (const one of successions.of(identity.id)) if (!one.isCopy) successions.tell({ ...one, isCopy: true })
  }

  /** Call when a former id may belong to a kiosk that still runs, which then keeps its offices. */
  awaitAnswer(): void {
    this.#waitsUntil = performance.now() + ANSWER_TIME
  }

  /** Call when this kiosk has all that another member has. */
  takeBackOffices(): void {
    const { directory, identity, members } = this.#parts
    if (performance.now() < this.#waitsUntil) return
    for (const office of ['host', 'relay'] as const) {
      const holder = directory.holderOf(office)
      if (holder && members.formersOf(identity.id).includes(holder)) directory.appoint(office, identity.id)
    }
  }

  #tell(known: string[]): void {
    const { identity, members, former } = this.#parts
    const { successions } = members
    if (former.length === 0) return
    // Members are added again, because only the former ids' journals name them, and a newcomer cannot find those yet.
    for (const one of members.all())
      if (one.id !== identity.id && !successions.isStandIn(one.id, one.signingKey)) members.add(one)
    for (const { id, lastSeq, isKeyless, identity: self } of former) {
      const keys = lastSeq > 0 ? self.publicKeys() : undefined
      successions.tell({
        former: id,
        heir: identity.id,
        lastSeq,
        signingKey: keys?.signingKey,
        isStandIn: isKeyless,
      })
      if (keys && !members.find(id) && !known.includes(id)) members.add(keys)
    }
  }
}
