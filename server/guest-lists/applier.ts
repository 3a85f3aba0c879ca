import { LAST_GENERATION } from '../../shared/codes/code-header.ts'
import { ticketKey } from '../../shared/codes/link-key.ts'
import type { GuestList } from '../passes/guest-list.ts'
import { type ExtrasPatch, type PassExtras, personalChangeOf } from '../passes/pass-extras.ts'
import type { PassStates } from '../passes/pass-states.ts'
import type { Refunds } from '../passes/refunds.ts'
import type { Recorder } from '../store/journal.ts'
import type { Storage } from '../store/storage.ts'
import { defineListings } from './listings.ts'
import { sharedId } from './shared-id.ts'
import type { Amendment, Change, Listed, Listing, Update } from './steps.ts'

export interface PassParts extends Storage {
  guestList: GuestList
  passExtras: PassExtras
  passStates: PassStates
  refunds: Refunds
}

export interface Target {
  tenant: string
  eventId: string
  at: number
}

/**
 * Carries out an import's steps. Staff keep working meanwhile, so each step is checked against the pass's
 * current state.
 */
export class Applier {
  readonly #parts: PassParts
  readonly #list: Recorder<Listed, Listing>

  constructor(parts: PassParts) {
    this.#parts = parts
    this.#list = defineListings(parts)
  }

  apply(target: Target, ...changes: Change[]): void {
    const isInVenue = this.#isInVenue()
    for (const change of changes) this.#applyOne(target, change, isInVenue)
  }

  #applyOne(target: Target, change: Change, isInVenue: boolean): void {
    const { tenant, eventId, at } = target
    const { id, extras } = change
    if (!('add' in change)) {
      if (change.transfer) this.#transfer(tenant, id)
      if (change.update) this.#update(target, id, change.update)
      if (extras) this.#amend(target, id, extras)
      if (change.status || change.refund !== undefined) this.#setStatus(tenant, id, change)
      if (change.listing) {
        const { source, importId, ...data } = change.listing
        this.#list(tenant, { id, source, importId }, { subject: id, data })
      }
      return
    }
    const { name, email, tier, barcode, listedAs, nameless } = change.add
    const holder = this.#holderOf(target, barcode)
    if (holder) {
      if (extras?.join) return this.#amend(target, holder, { join: extras.join })
      this.#update(target, holder, { name, email, tier, barcode })
      return this.#amend(target, holder, { ...extras, listOnly: false })
    }
    const isShared = barcode && isInVenue
    const newId = isShared ? sharedId(eventId, barcode, (one) => this.#isTaken(tenant, one)) : id
    this.#parts.guestList.add(
      tenant,
      {
        id: newId,
        eventId,
        name,
        email,
        tier,
        barcode,
        issuedAt: at,
        barcodeGeneration: 0,
        imported: true,
      },
      { listedAs, nameless, extras: extras && personalChangeOf({}, extras) },
    )
    if (extras?.join) this.#parts.passExtras.writeInitialLists(tenant, { id: newId, eventId }, extras.join)
  }

  #amend({ tenant, eventId }: Target, id: string, extras: ExtrasPatch): void {
    if (!this.#parts.journal.isErased(id)) this.#parts.passExtras.write(tenant, { id, eventId }, extras)
  }

  /** A computer that is alone keeps the plan's rising ids, which are quicker to index. */
  #isInVenue(): boolean {
    return this.#parts.store.get('SELECT 1 FROM kiosks LIMIT 1') !== undefined
  }

  #isTaken(tenant: string, id: string): boolean {
    return !!this.#parts.guestList.find(tenant, id) || this.#parts.journal.isErased(id)
  }

  #holderOf({ tenant, eventId }: Target, barcode?: string): string | undefined {
    const holder = barcode ? this.#parts.guestList.withBarcode(tenant, eventId, barcode) : undefined
    return holder?.eventId === eventId ? holder.id : undefined
  }

  #update(target: Target, id: string, { name, email, tier, barcode }: Update): void {
    const { journal, guestList, passStates } = this.#parts
    const before = guestList.find(target.tenant, id)
    if (!before || journal.isErased(id)) return
    const pass = { ...before, name: name ?? before.name, imported: true as const }
    if (email !== undefined) pass.email = email ?? undefined
    if (barcode === null) pass.barcode = undefined
    if (tier !== undefined) pass.tier = tier ?? undefined
    if (barcode && !this.#holderOf(target, barcode)) {
      // Another spelling of the same barcode keeps its generation, so a barcode that a reissue has ended stays ended.
      const isSameTicket = before.barcode && ticketKey(before.barcode) === ticketKey(barcode)
      if (!isSameTicket) pass.barcodeGeneration = passStates.get(target.tenant, id).generation
      pass.barcode = barcode
    }
    guestList.save(target.tenant, pass)
  }

  /** The shop's barcode is the new holder's too, so it lives on. */
  #transfer(tenant: string, id: string): void {
    const { guestList, passStates } = this.#parts
    const { status, generation } = passStates.get(tenant, id)
    const pass = guestList.find(tenant, id)
    if (!pass || status === 'revoked' || generation >= LAST_GENERATION) return
    passStates.startGeneration(tenant, { id, generation: generation + 1 })
    if (pass.barcode && pass.barcodeGeneration >= generation)
      guestList.save(tenant, { ...pass, barcodeGeneration: generation + 1 })
  }

  /** A hold that staff made is theirs to lift. */
  #setStatus(tenant: string, id: string, { status, refund }: Amendment): void {
    const { passStates, refunds } = this.#parts
    const before = passStates.get(tenant, id).status
    const changes =
      status === 'valid' ? before === 'suspended' && refunds.isByImport(tenant, id) : before === 'valid'
    refunds.record(tenant, id, refund, changes ? status : undefined)
  }
}
