import type { OfferRequest } from '../../shared/issuer/exchanges.ts'
import { CURRENT_DIALECT, type LinkChoice, type ListedDialect } from '../../shared/issuer/offer-dialects.ts'
import { ApiError } from '../base/errors.ts'
import type { JsonObject } from '../base/json.ts'
import { currentDialect, type LinkParts } from './offer-links.ts'
import type { Offer } from './offers.ts'

/** One way to put an offer to a wallet. The offer is the same in all of them, and is spent once. */
export interface OfferDialect {
  takesPasses: boolean
  /** Its link begins as the choice's `scheme` says. */
  hasSchemes?: boolean
  /** Why this request cannot be put in the dialect, if so, as `field: problem`. */
  problemWith?(tenant: string, request: OfferRequest): string | undefined
  /** What the link carries or refers to, for the session's record. */
  document?(offer: Offer): JsonObject
  link(offer: Offer, choice: LinkChoice): string
}

/** The dialects that offers can be made in. Features add theirs. */
export class OfferDialects {
  readonly #dialects = new Map<string, OfferDialect>()

  constructor(parts: LinkParts) {
    this.add(CURRENT_DIALECT, currentDialect(parts))
  }

  add(id: string, dialect: OfferDialect): void {
    this.#dialects.set(id, dialect)
  }

  get(id: string): OfferDialect {
    const dialect = this.#dialects.get(id)
    if (dialect) return dialect
    const known = [...this.#dialects.keys()].join(', ')
    throw new ApiError(400, 'invalid_request', `dialect: must be one of ${known}`)
  }

  list(): ListedDialect[] {
    return [...this.#dialects].map(([id, { takesPasses, hasSchemes = false }]) => ({
      id,
      takesPasses,
      hasSchemes,
    }))
  }
}
