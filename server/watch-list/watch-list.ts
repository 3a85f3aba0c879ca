import type { Principal } from '../../shared/access/access.ts'
import { HOUR } from '../../shared/base/clock.ts'
import type { WatchMatch } from '../../shared/watch-list/watch-list.ts'
import { notFound } from '../base/errors.ts'
import { ExpiringMap } from '../base/expiring-map.ts'
import type { GuestList } from '../passes/guest-list.ts'
import { nameKeys } from '../passes/name-keys.ts'
import type { Storage } from '../store/storage.ts'
import { addressKey, type Person, type WatchEntries } from './entries.ts'
import { Namesakes } from './namesakes.ts'

const STOPPED_HOLDERS = 1000

/** A pass's id, or what a holder's credential says. The guest list fills in the rest. */
export interface Visitor extends Partial<Person> {
  id?: string
}

interface Parts extends Storage {
  guestList: GuestList
  entries: WatchEntries
}

/** Says who is stopped at the door, and why. */
export class WatchList {
  readonly #parts: Parts
  readonly #namesakes: Namesakes
  /** A credential's address is stored nowhere, yet staff must see why its holder was stopped. */
  readonly #shownAddresses: ExpiringMap<string>

  constructor(parts: Parts) {
    this.#parts = parts
    this.#namesakes = new Namesakes(parts)
    this.#shownAddresses = new ExpiringMap(parts.clock, STOPPED_HOLDERS)
    parts.journal.erasing.listen((subject) => this.#shownAddresses.take(subject))
  }

  stops(tenant: string, visitor: Visitor): boolean {
    if (!this.#parts.entries.hasAny(tenant)) return false
    const isStopped = this.#matches(tenant, this.#guestOf(tenant, visitor)).some(({ namesake }) => !namesake)
    if (isStopped && visitor.email)
      this.#shownAddresses.set(keyOf(tenant, visitor), visitor.email, this.#parts.clock() + HOUR)
    return isStopped
  }

  /** For staff. It includes the entries that no longer stop the guest, because they are someone else. */
  matches(tenant: string, visitor: Visitor): WatchMatch[] {
    return this.#parts.entries.hasAny(tenant) ? this.#matches(tenant, this.#lastSeen(tenant, visitor)) : []
  }

  markNamesake({ tenant, name: by }: Principal, entryId: string, passId: string, isNamesake: boolean): void {
    const { entries, guestList, clock } = this.#parts
    entries.get(tenant, entryId)
    const guest = this.#lastSeen(tenant, { id: guestList.get(tenant, passId).id })
    if (!guest.name && !guest.email) throw notFound('guest')
    this.#namesakes.record(tenant, { entryId, passId, isNamesake, at: clock(), by }, guest)
  }

  #lastSeen(tenant: string, visitor: Visitor): Visitor & Person {
    return this.#guestOf(tenant, { email: this.#shownAddresses.get(keyOf(tenant, visitor)), ...visitor })
  }

  #guestOf(tenant: string, { id, name, email }: Visitor): Visitor & Person {
    const listed = id ? this.#parts.guestList.find(tenant, id) : undefined
    return { id, name: name || (listed?.name ?? ''), email: email ?? listed?.email }
  }

  #matches(tenant: string, guest: Visitor & Person): WatchMatch[] {
    return this.#parts.entries.about(tenant, guest).map(({ ended, ...entry }) => {
      const match = { ...entry, same: whatIsSame(entry, guest) }
      return { ...match, namesake: this.#namesakes.markOf(match, guest) }
    })
  }
}

function keyOf(tenant: string, { id, name }: Visitor): string {
  return id ?? `${tenant} ${name}`
}

function whatIsSame(entry: Person, guest: Person): WatchMatch['same'] {
  if (!entry.email || addressKey(entry.email) !== addressKey(guest.email)) return 'name'
  const keys = nameKeys(guest.name)
  return nameKeys(entry.name).some((key) => keys.includes(key)) ? 'both' : 'email'
}
