import type { GuestList } from '../passes/guest-list.ts'
import { ticketKey } from '../passes/link-key.ts'
import type { ExtrasPatch, PassExtras } from '../passes/pass-extras.ts'
import type { PassStates } from '../passes/pass-states.ts'
import type { Recorder } from '../store/journal.ts'
import type { Storage } from '../store/storage.ts'
import type { Change } from './plan.ts'
import { sharedId } from './shared-id.ts'

export interface PassParts extends Storage {
  guestList: GuestList
  passExtras: PassExtras
  passStates: PassStates
}

export interface Target {
  tenant: string
  eventId: string
  at: number
}

type Update = NonNullable<Exclude<Change, { add: unknown }>['update']>

/**
 * Carries out an import's steps. Staff keep working meanwhile, so each step is checked against the pass's
 * current state.
 */
export class Applier {
  readonly #parts: PassParts
  readonly #claimStatus: Recorder<{ id: string; statusStamp: string }>

  constructor(parts: PassParts) {
    this.#parts = parts
    this.#claimStatus = parts.journal.define('pass.status-imported', ({ body: { id, statusStamp } }) => {
      parts.store.run(
        `INSERT INTO import_statuses VALUES (?, ?)
         ON CONFLICT DO UPDATE SET status_stamp = max(status_stamp, excluded.status_stamp)`,
        id,
        statusStamp,
      )
    })
  }

  apply(target: Target, change: Change): void {
    const { tenant, eventId, at } = target
    const { id, extras } = change
    if (!('add' in change)) {
      if (change.update) this.#update(target, id, change.update)
      if (extras) this.#amend(target, id, extras)
      if (change.status) this.#setStatus(tenant, id, change.status)
      return
    }
    const { name, email, tier, barcode } = change.add
    const holder = this.#holderOf(target, barcode)
    if (holder) {
      if (extras?.join) return this.#amend(target, holder, { join: extras.join })
      this.#update(target, holder, change.add)
      return this.#amend(target, holder, { ...extras, listOnly: false })
    }
    const isShared = barcode && this.#isInVenue()
    const newId = isShared ? sharedId(eventId, barcode, (one) => this.#isTaken(tenant, one)) : id
    this.#parts.guestList.save(tenant, {
      id: newId,
      eventId,
      name,
      email,
      tier,
      barcode,
      issuedAt: at,
      barcodeGeneration: 0,
      imported: true,
    })
    if (extras) this.#parts.passExtras.write(tenant, { id: newId, eventId }, extras, true)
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

  #update(target: Target, id: string, { barcode, tier, ...person }: Update): void {
    const { journal, guestList, passStates } = this.#parts
    const before = guestList.find(target.tenant, id)
    if (!before || journal.isErased(id)) return
    const pass = { ...before, ...person, imported: true as const }
    if (tier !== undefined) pass.tier = tier ?? undefined
    if (barcode && !this.#holderOf(target, barcode)) {
      // Another spelling of the same barcode keeps its generation, so a barcode that a reissue has ended stays ended.
      const isSameTicket = before.barcode && ticketKey(before.barcode) === ticketKey(barcode)
      if (!isSameTicket) pass.barcodeGeneration = passStates.get(target.tenant, id).generation
      pass.barcode = barcode
    }
    guestList.save(target.tenant, pass)
  }

  #setStatus(tenant: string, id: string, status: 'valid' | 'suspended'): void {
    const { store, passStates } = this.#parts
    const stampNow = (): string =>
      store.get<{ stamp: string }>(
        'SELECT status_stamp AS stamp FROM pass_states WHERE tenant = ? AND id = ?',
        tenant,
        id,
      )?.stamp ?? ''
    const stamp = stampNow()
    const isByStaff =
      stamp !== '' && !store.get('SELECT 1 FROM import_statuses WHERE id = ? AND status_stamp = ?', id, stamp)
    if (isByStaff) return
    passStates.setStatus(tenant, { id, status })
    this.#claimStatus(tenant, { id, statusStamp: stampNow() })
  }
}
