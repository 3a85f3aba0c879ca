import type { Guest, Pass, PassStatus, PassWithCarriers } from '../../shared/passes.ts'
import { toIso } from '../base/clock.ts'
import { ApiError } from '../base/errors.ts'
import { newId } from '../base/random.ts'
import type { Events } from '../events/events.ts'
import type { Offers } from '../issuer/offers.ts'
import type { Storage } from '../store/storage.ts'
import { type PassFacts, tierTag } from './code-format.ts'
import type { CodeSignatures } from './code-signatures.ts'
import type { GuestList, ListedPass } from './guest-list.ts'
import { passConfigurationId } from './pass-credential.ts'
import type { PassStates } from './pass-states.ts'
import { makePrintedCode } from './printed-code.ts'

interface Parts extends Storage {
  events: Events
  guestList: GuestList
  passStates: PassStates
  offers: Offers
  codeSignatures: CodeSignatures
}

function revokedError(): ApiError {
  return new ApiError(409, 'pass_revoked', 'This pass is revoked, which is final. Issue a new one.')
}

export function factsOf({ id, eventId, tier }: ListedPass, generation: number): PassFacts {
  return { passId: id, eventId, generation, tierTag: tierTag(tier) }
}

/** What staff do with passes. */
export class Passes {
  readonly #parts: Parts

  constructor(parts: Parts) {
    this.#parts = parts
  }

  issue(tenant: string, eventId: string, guest: Guest): PassWithCarriers {
    const { store, clock, events, guestList, offers } = this.#parts
    const id = newId()
    store.transaction(() => {
      events.get(tenant, eventId)
      if (guest.barcode && guestList.withBarcode(tenant, eventId, guest.barcode)?.eventId === eventId) {
        throw new ApiError(409, 'barcode_taken', 'Another pass of this event has this barcode.')
      }
      guestList.save(tenant, { ...guest, id, eventId, issuedAt: clock() })
      offers.create(tenant, id, passConfigurationId(eventId))
    })
    return this.withCarriers(tenant, id)
  }

  newest(tenant: string, eventId: string, limit: number): Pass[] {
    const { events, guestList } = this.#parts
    events.get(tenant, eventId)
    return guestList.newest(tenant, eventId, limit).map((pass) => this.#describe(tenant, pass))
  }

  withCarriers(tenant: string, id: string): PassWithCarriers {
    const { guestList, passStates, offers, codeSignatures } = this.#parts
    const pass = guestList.get(tenant, id)
    const { status, generation, inWallet } = passStates.get(tenant, id)
    return {
      ...this.#describe(tenant, pass),
      code: makePrintedCode(codeSignatures, tenant, factsOf(pass, generation)),
      inWallet,
      ...(status !== 'revoked' && offers.links(tenant, id)),
    }
  }

  /** For a guest whose wallet took the offer and never got the pass. */
  offerAgain(tenant: string, id: string): PassWithCarriers {
    const { guestList, passStates, offers } = this.#parts
    const { eventId } = guestList.get(tenant, id)
    const { status, inWallet } = passStates.get(tenant, id)
    if (status === 'revoked') throw revokedError()
    if (inWallet) throw new ApiError(409, 'already_in_wallet', 'This pass is already in a wallet.')
    offers.create(tenant, id, passConfigurationId(eventId))
    return this.withCarriers(tenant, id)
  }

  setStatus(tenant: string, id: string, status: PassStatus): Pass {
    const { guestList, passStates } = this.#parts
    const pass = guestList.get(tenant, id)
    const before = passStates.get(tenant, id).status
    if (before !== status) {
      if (before === 'revoked') throw revokedError()
      passStates.setStatus(tenant, { id, status })
    }
    return this.#describe(tenant, pass)
  }

  #describe(tenant: string, pass: ListedPass): Pass {
    return {
      ...pass,
      issuedAt: toIso(pass.issuedAt),
      status: this.#parts.passStates.get(tenant, pass.id).status,
    }
  }
}
