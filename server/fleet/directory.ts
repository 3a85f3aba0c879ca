import { MAIN_TENANT } from '../../shared/access/access.ts'
import { Signal } from '../base/signal.ts'
import { LocalSetting } from '../store/local-setting.ts'
import { Records } from '../store/records.ts'
import type { Storage } from '../store/storage.ts'
import type { Members } from './members.ts'

/** A job that one kiosk has for the venue. */
export type Office = 'host' | 'relay'

interface Name {
  id: string
  name: string
  /** The former ids of a restored kiosk, newest first. They may have been renamed after the backup. */
  inherits?: string[]
}

/** What the venue's kiosks are called, where they are, and which holds which office. */
export class Directory {
  readonly changed = new Signal()
  readonly #members: Members
  readonly #names: Records<Name>
  /** Each kiosk writes only its own record. */
  readonly #addresses: Records<{ id: string; addresses: string[] }>
  readonly #offices: Records<{ id: Office; kiosk: string | null }>
  /** Where this kiosk was told to look for another, by an invitation or by an admin. */
  readonly #told: LocalSetting<Record<string, string>>
  /** The host at the time of joining. A large venue's journal names the host only near its end. */
  readonly #firstHost: LocalSetting<string>
  readonly #holders = new Map<Office, string | undefined>()
  #shownNames?: Map<string, string>

  constructor(storage: Storage, members: Members) {
    this.#members = members
    this.#names = new Records(storage, 'kiosk-name')
    this.#addresses = new Records(storage, 'kiosk-addresses')
    this.#offices = new Records(storage, 'kiosk-office')
    this.#told = new LocalSetting(storage.store, 'kiosk-addresses')
    this.#firstHost = new LocalSetting(storage.store, 'first-host')
    for (const { changed } of [this.#names, members]) changed.listen(() => (this.#shownNames = undefined))
    for (const { changed } of [this.#addresses, this.#offices, members]) {
      changed.listen(() => {
        this.#holders.clear()
        this.changed.emit()
      })
    }
  }

  /** A kiosk starts with its computer's name. If an earlier kiosk has that name, its position in the venue is added. */
  nameOf(id: string): string {
    this.#shownNames ??= this.#numberedNames()
    return this.#shownNames.get(id) ?? id
  }

  name(id: string, name: string): void {
    this.#names.save(MAIN_TENANT, { id, name })
  }

  /** Names a kiosk that has no name yet. It gets its name from before a restore, or else `fallback`. */
  giveFirstName(id: string, fallback: string, inherits: string[]): void {
    if (this.#names.find(MAIN_TENANT, id)) return
    const name = this.#givenName(inherits) ?? fallback
    this.#names.save(MAIN_TENANT, { id, name, ...(inherits.length > 0 && { inherits }) })
  }

  addressesOf(id: string): string[] {
    const own = this.#addresses.find(MAIN_TENANT, id)?.addresses ?? []
    return [...new Set([this.#told.get()?.[id] ?? [], own].flat())]
  }

  lookFor(id: string, address: string): void {
    this.#told.set({ ...this.#told.get(), [id]: address })
    this.changed.emit()
  }

  publish(id: string, addresses: string[]): void {
    if (this.#addresses.find(MAIN_TENANT, id)?.addresses.join() !== addresses.join())
      this.#addresses.save(MAIN_TENANT, { id, addresses })
  }

  holderOf(office: Office): string | undefined {
    if (!this.#holders.has(office)) {
      const record = this.#offices.find(MAIN_TENANT, office)
      const kiosk = !record && office === 'host' ? this.#firstHost.get() : record?.kiosk
      this.#holders.set(office, kiosk && this.#members.isActive(kiosk) ? kiosk : undefined)
    }
    return this.#holders.get(office)
  }

  presumeHost(kiosk: string): void {
    this.#firstHost.set(kiosk)
    this.#holders.clear()
  }

  appoint(office: Office, kiosk: string | null): void {
    this.#offices.save(MAIN_TENANT, { id: office, kiosk })
  }

  #numberedNames(): Map<string, string> {
    const names = new Map<string, string>()
    for (const [index, { id }] of this.#members.all().entries()) {
      // A restored kiosk keeps the position of its first id, and all its ids share one name.
      const latest = this.#members.latestOf(id)
      const name = this.#givenName([latest, ...this.#members.formersOf(latest).reverse(), id]) ?? latest
      const taken = new Set(names.values())
      let shown = name
      for (let number = index + 1; taken.has(shown); number++) shown = `${name} (${number})`
      shown = names.get(latest) ?? shown
      names.set(id, shown).set(latest, shown)
    }
    return names
  }

  /** The name of the first of these ids that has one. */
  #givenName(ids: string[]): string | undefined {
    const found = (among: string[]): Name[] => among.flatMap((id) => this.#names.find(MAIN_TENANT, id) ?? [])
    const [first] = found(ids)
    return (found(first?.inherits ?? []).find(({ inherits }) => !inherits) ?? first)?.name
  }
}
