import type { Role } from '../../shared/access/access.ts'
import { toIso } from '../../shared/base/clock.ts'
import { LAST_GENERATION } from '../../shared/codes/code-header.ts'
import { LinkChoice } from '../../shared/issuer/offer-dialects.ts'
import type { NewPass, Pass, PassChange, PassStatus, PassWithMedia } from '../../shared/passes/passes.ts'
import { ApiError } from '../base/errors.ts'
import type { PublicUrl } from '../base/http.ts'
import { keyReused } from '../base/idempotency-key.ts'
import { newId } from '../base/random.ts'
import type { Events } from '../events/events.ts'
import type { OfferDialects } from '../issuer/offer-dialects.ts'
import { webWalletUrl } from '../issuer/offer-links.ts'
import { isOpen, type Offer, type Offers } from '../issuer/offers.ts'
import type { Storage } from '../store/storage.ts'
import type { CodeSignatures } from './code-signatures.ts'
import { factsOf, type GuestList, type ListedPass } from './guest-list.ts'
import type { Parties } from './parties.ts'
import { passConfigurationId } from './pass-credential.ts'
import type { PassExtras } from './pass-extras.ts'
import type { PassStates } from './pass-states.ts'
import { makePrintedCode } from './printed-code.ts'
import type { Refunds } from './refunds.ts'

interface Parts extends Storage {
  events: Events
  guestList: GuestList
  passExtras: PassExtras
  parties: Parties
  passStates: PassStates
  refunds: Refunds
  offers: Offers
  codeSignatures: CodeSignatures
  publicUrl: PublicUrl
  walletOrigin: PublicUrl
  offerDialects: OfferDialects
}

const USUAL_LINK = LinkChoice.parse({})
const MANAGING: Role[] = ['passes:manage', 'guests:manage']
const NO_DETAILS = { email: undefined, tier: undefined, barcode: undefined }

function revokedError(): ApiError {
  return new ApiError(409, 'pass_revoked', 'This pass is revoked, which is final. Issue a new one.')
}

export function erasedError(): ApiError {
  return new ApiError(409, 'guest_erased', "This guest's data has been erased.")
}

/** What staff do with passes. */
export class Passes {
  readonly #parts: Parts

  constructor(parts: Parts) {
    this.#parts = parts
  }

  issue(
    tenant: string,
    eventId: string,
    given: NewPass & { listOnly?: boolean },
    id = newId(),
  ): PassWithMedia {
    const { store, clock, events, guestList, passExtras, offers } = this.#parts
    const { order, fields, lists, listOnly, ...guest } = given
    // With no ticket and no order, a list is the only reason for the pass.
    const isListOnly = listOnly ?? (!!lists?.length && !guest.barcode && !order)
    store.transaction(() => {
      events.get(tenant, eventId)
      this.#refuseTakenBarcode(tenant, { ...guest, id, eventId })
      guestList.save(tenant, { ...guest, id, eventId, issuedAt: clock(), barcodeGeneration: 0 })
      passExtras.change(tenant, { id, eventId }, { order, fields, listOnly: isListOnly, join: lists })
      offers.create(tenant, id, passConfigurationId(eventId))
    })
    return this.withMedia(tenant, id)
  }

  /** Answers a repeated request to issue a pass. */
  issuedBefore(tenant: string, eventId: string, id: string): PassWithMedia {
    if (this.#parts.guestList.get(tenant, id).eventId !== eventId) throw keyReused()
    if (this.#parts.journal.isErased(id)) throw erasedError()
    return this.withMedia(tenant, id)
  }

  /** Changes the details that are named. The guest's media keep working, but for a barcode that is taken away. */
  change(tenant: string, id: string, change: PassChange): PassWithMedia {
    const { store, journal, guestList, passExtras, parties, passStates } = this.#parts
    const { order, fields, lists, ...details } = change
    const before = guestList.get(tenant, id)
    if (journal.isErased(id)) throw erasedError()
    const pass = { ...before, ...details }
    if (pass.barcode !== before.barcode) {
      this.#refuseTakenBarcode(tenant, pass)
      pass.barcodeGeneration = passStates.get(tenant, id).generation
    }
    store.transaction(() => {
      if (pass.name !== before.name || pass.email !== before.email) parties.pin(tenant, id)
      guestList.save(tenant, pass)
      passExtras.change(tenant, pass, {
        order: 'order' in change ? (order ?? null) : undefined,
        fields,
        join: lists,
        leave: lists && passExtras.listsOf(id),
      })
    })
    return this.withMedia(tenant, id)
  }

  /** Takes away what is left out. The order, the fields and the lists stay, since an older program knows none of them. */
  replace(tenant: string, id: string, given: NewPass): PassWithMedia {
    const before = Object.keys(this.#parts.passExtras.of(id).fields ?? {})
    const removed = Object.fromEntries(before.map((label) => [label, undefined]))
    const fields = given.fields && { ...removed, ...given.fields }
    return this.change(tenant, id, { ...NO_DETAILS, ...given, fields })
  }

  newest(tenant: string, eventId: string, limit: number): Pass[] {
    const { events, guestList } = this.#parts
    events.get(tenant, eventId)
    return guestList.newest(tenant, eventId, limit).map((pass) => this.describe(tenant, pass, MANAGING))
  }

  /** Every choice of link leads to the pass's one offer. */
  withMedia(tenant: string, id: string, choice = USUAL_LINK): PassWithMedia {
    const { guestList, passStates, offers, offerDialects, codeSignatures } = this.#parts
    const dialect = offerDialects.get(choice.dialect)
    if (!dialect.takesPasses) throw new ApiError(400, 'invalid_request', 'dialect: cannot carry a pass')
    const offer = offers.ofSubject(tenant, id)
    const pass = guestList.get(tenant, id)
    const { status, generation, inWallet } = passStates.get(tenant, id)
    return {
      ...this.describe(tenant, pass, MANAGING),
      code: makePrintedCode(codeSignatures, tenant, factsOf(pass, generation)),
      inWallet,
      ...(status !== 'revoked' &&
        offer &&
        isOpen(offer) && {
          offerUri: dialect.link(offer, choice),
          walletUrl: webWalletUrl(this.#parts, offer),
        }),
    }
  }

  /** A new link, which ends the last. */
  offerAgain(tenant: string, id: string): PassWithMedia {
    const { journal, guestList, passStates, offers } = this.#parts
    const { eventId } = guestList.get(tenant, id)
    const { status, generation, inWallet } = passStates.get(tenant, id)
    if (status === 'revoked') throw revokedError()
    if (journal.isErased(id)) throw erasedError()
    if (inWallet) throw new ApiError(409, 'already_in_wallet', 'This pass is already in a wallet.')
    offers.create(tenant, id, passConfigurationId(eventId), generation)
    return this.withMedia(tenant, id)
  }

  /** Makes an offer unless the pass has one, is in a wallet, or is revoked or erased. */
  ensureOffer(tenant: string, id: string): PassWithMedia {
    const pass = this.withMedia(tenant, id)
    const settled =
      pass.offerUri || pass.inWallet || pass.status === 'revoked' || this.#parts.journal.isErased(id)
    return settled ? pass : this.offerAgain(tenant, id)
  }

  /** For a lost phone or ticket: every medium so far stops working. The pass and its entries stay. */
  reissue(tenant: string, id: string): PassWithMedia {
    const { store, journal, guestList, passStates } = this.#parts
    guestList.get(tenant, id)
    return store.transaction(() => {
      const before = passStates.get(tenant, id)
      if (before.status === 'revoked') throw revokedError()
      const generation = before.generation + 1
      if (generation > LAST_GENERATION) {
        throw new ApiError(409, 'too_many_reissues', 'This pass cannot be reissued again. Issue a new one.')
      }
      passStates.startGeneration(tenant, { id, generation })
      return journal.isErased(id) ? this.withMedia(tenant, id) : this.offerAgain(tenant, id)
    })
  }

  setStatus(tenant: string, id: string, status: PassStatus): Pass {
    const { store, guestList, passExtras, passStates } = this.#parts
    const pass = guestList.get(tenant, id)
    const before = passStates.get(tenant, id).status
    if (before !== status) {
      if (before === 'revoked') throw revokedError()
      store.transaction(() => {
        const lists = status === 'valid' ? passExtras.listsOf(id) : []
        if (lists.length > 0)
          passExtras.listsJoining.emit({ tenant, eventId: pass.eventId, passId: id, lists })
        passStates.setStatus(tenant, { id, status })
      })
    }
    return this.describe(tenant, pass, MANAGING)
  }

  /** Unless the reader's roles manage guests, the only fields are those of staff's verdict. */
  describe(tenant: string, listed: ListedPass, roles: readonly Role[] = []): Pass {
    const { events, passExtras, parties, passStates } = this.#parts
    const { barcodeGeneration, barcode, ...pass } = listed
    const { status, generation } = passStates.get(tenant, pass.id)
    const stored = passExtras.of(pass.id)
    const { order, fields } = stored
    const lists = passExtras.listsOf(pass.id)
    return {
      ...pass,
      order,
      fields: MANAGING.some((role) => roles.includes(role))
        ? fields
        : fields && passExtras.shownAt(events.find(tenant, pass.eventId) ?? {}, pass.id, 'verdict'),
      lists: lists.length > 0 ? lists : undefined,
      party: parties.keyOf(listed, stored),
      barcode: barcodeGeneration < generation ? undefined : barcode,
      issuedAt: toIso(pass.issuedAt),
      status,
      refund: status === 'suspended' ? this.#parts.refunds.of(tenant, pass.id) : undefined,
    }
  }

  /** Whether the offer has become useless. The wallet that took the pass through it may still ask again. */
  hasOutlived({ tenant, subject, generation, progress }: Offer): boolean {
    const { journal, passStates } = this.#parts
    const now = passStates.get(tenant, subject)
    return now.generation > generation || (now.inWallet && !progress.issued) || journal.isErased(subject)
  }

  #refuseTakenBarcode(
    tenant: string,
    { id, eventId, barcode }: Pick<ListedPass, 'id' | 'eventId' | 'barcode'>,
  ): void {
    const holder = barcode && this.#parts.guestList.withBarcode(tenant, eventId, barcode)
    if (holder && holder.eventId === eventId && holder.id !== id) {
      throw new ApiError(409, 'barcode_taken', 'Another pass of this event has this barcode.')
    }
  }
}
