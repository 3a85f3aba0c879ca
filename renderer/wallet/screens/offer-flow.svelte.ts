import { type Problem, problemOf } from '../errors.ts'
import { type Offer, parseOfferLink, resolveOffer } from '../protocol/offer.ts'
import { findClaim } from '../storage/claims.ts'
import { findPass, type HeldPass } from '../storage/passes.ts'
import { takeOffer } from '../take-offer.ts'

type Step =
  | { name: 'loading' }
  | { name: 'offered'; offer: Offer }
  | { name: 'held'; pass: HeldPass }
  | { name: 'failed'; problem: Problem; offer?: Offer }

export class OfferFlow {
  step = $state.raw<Step>({ name: 'loading' })
  busy = $state(false)
  /** Unset once this browser has spent the offer, since an app could no longer take it. */
  appLink = $state<string>()
  readonly #query: URLSearchParams

  constructor(query: URLSearchParams) {
    this.#query = query
  }

  /** Never spends the offer: mail scanners and link previews open links too. */
  async load(): Promise<void> {
    this.step = { name: 'loading' }
    try {
      const link = parseOfferLink(this.#query)
      this.appLink = link.appLink
      const pass = await findPass(link.id)
      if (pass) return this.#show(pass)
      const claim = await findClaim(link.id)
      if (claim?.accessToken) this.appLink = undefined
      this.step = { name: 'offered', offer: claim?.accessToken ? claim.offer : await resolveOffer(link) }
    } catch (error) {
      this.step = { name: 'failed', problem: problemOf(error) }
    }
  }

  async add(offer: Offer): Promise<void> {
    if (this.busy) return
    this.busy = true
    try {
      this.#show(await takeOffer(offer))
    } catch (error) {
      this.step = { name: 'failed', problem: problemOf(error), offer }
    } finally {
      this.busy = false
    }
  }

  retry(): Promise<void> {
    return this.step.name === 'failed' && this.step.offer ? this.add(this.step.offer) : this.load()
  }

  #show(pass: HeldPass): void {
    history.replaceState(null, '', '/wallet')
    this.step = { name: 'held', pass }
  }
}
