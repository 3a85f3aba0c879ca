import { language } from '../../ui/language.svelte.ts'
import { type Problem, problemOf, WalletError } from '../errors.ts'
import { navigation } from '../navigation.svelte.ts'
import { type Plan, planAnswer } from '../plan-answer.ts'
import { isOwn, webUrl } from '../protocol/addresses.ts'
import type { Fit } from '../protocol/matching.ts'
import {
  codeInCallback,
  finishChallenge,
  type Next,
  redeemCode,
  startAuthorization,
} from '../protocol/oauth/authorization.ts'
import { type Access, redeemOffer } from '../protocol/oauth/token.ts'
import { ConsentNeeded, type Offer, type OfferLink, parseOfferLink } from '../protocol/offer.ts'
import type { VerifierRequest } from '../protocol/request.ts'
import { resolveOffer } from '../protocol/v1/offer.ts'
import { learnVenue } from '../protocol/venue.ts'
import { fetchRequest, parseRequestLink } from '../protocol/v1/request.ts'
import { answerRequest, decline } from '../protocol/v1/response.ts'
import {
  type PendingOffer,
  findPendingOffer,
  findPendingOfferByState,
  updatePendingOffer,
} from '../storage/pending-offers.ts'
import { type Held, idsIn, listHoldings } from '../storage/holdings.ts'
import { collect, isSameGrant, pendingOfferFor } from '../take-offer.ts'

type Step =
  | { name: 'loading' }
  | { name: 'consent'; origin: string }
  | { name: 'offered'; offer: Offer; wrongCode?: boolean }
  | { name: 'presenting'; pending: PendingOffer; authSession: string; request: VerifierRequest; plan: Plan }
  | { name: 'failed'; problem: Problem }

export class OfferFlow {
  step = $state.raw<Step>({ name: 'loading' })
  busy = $state(false)
  txCode = $state('')
  /** Once this browser has spent the offer, it needs no code. */
  spent = $state(false)
  #link = $state.raw<OfferLink>()
  readonly #query: URLSearchParams
  readonly #consented: string[] = []
  #offer: Offer | undefined

  constructor(query: URLSearchParams) {
    this.#query = query
  }

  /** An app can take a spent offer only where the link leads to a fresh one, as the venue's own do. */
  get appLink(): string | undefined {
    const link = this.#link
    const isRenewed = link?.parameter === 'credential_offer_uri' && webUrl(link.value) && isOwn(link.value)
    return !this.spent || isRenewed ? link?.appLink : undefined
  }

  /** The venue's own offer, as the EUDI wallet must be given it. */
  get eudiLink(): string | undefined {
    const link = this.#link
    if (link?.parameter !== 'credential_offer_uri' || !webUrl(link.value) || !isOwn(link.value))
      return undefined
    const address = link.value.replace(/\/vci\/offers\/[^/]+$/, '/eudi$&')
    return address === link.value
      ? undefined
      : `haip-vci://?credential_offer_uri=${encodeURIComponent(address)}`
  }

  /** Never spends the offer: mail scanners and link previews open links too. */
  load(): Promise<void> {
    return this.#run(async () => {
      this.step = { name: 'loading' }
      const link = parseOfferLink(this.#query)
      this.#link = link
      const [holdings, pending] = await Promise.all([listHoldings(link.id), findPendingOffer(link.id)])
      if (!pending && idsIn(holdings).length > 0) return navigation.showAdded(link.id)
      this.spent = Boolean(pending?.access)
      await learnVenue()
      this.step = { name: 'offered', offer: pending?.access ? pending.offer : await this.#resolve(link) }
    })
  }

  /** Goes on after the authorization server has sent the browser back. */
  resume(): Promise<void> {
    return this.#run(async () => {
      const pending = await findPendingOfferByState(this.#query.get('state') ?? '')
      if (!pending) throw new WalletError('offer_gone')
      this.#offer = pending.offer
      await this.#collect(
        pending,
        pending.access ?? (await redeemCode(pending, codeInCallback(pending, this.#query))),
      )
    })
  }

  consent(origin: string): Promise<void> {
    this.#consented.push(origin)
    return this.load()
  }

  enter(txCode: string): void {
    this.txCode = txCode
  }

  add(offer: Offer): Promise<void> {
    this.#offer = offer
    return this.#run(async () => {
      const pending = await pendingOfferFor(offer)
      await this.#take(pending).catch((error: unknown) => {
        if (problemOf(error) !== 'offer_gone') throw error
        return this.#startOver(pending)
      })
    })
  }

  present(fits: Fit<Held>[]): Promise<void> {
    return this.#run(async () => {
      if (this.step.name !== 'presenting') return
      const { pending, authSession, request } = this.step
      const outcome = await answerRequest(request, fits)
      if (!outcome.admitted) throw new WalletError('not_authorized')
      await this.#follow(pending, await finishChallenge(pending, authSession, outcome.reply))
    })
  }

  declineToPresent(): void {
    if (this.busy || this.step.name !== 'presenting') return
    decline(this.step.request)
    this.step = { name: 'offered', offer: this.step.pending.offer }
  }

  retry(): Promise<void> {
    return this.#offer ? this.add(this.#offer) : this.load()
  }

  #resolve(link: OfferLink): Promise<Offer> {
    const languages = [language.current, ...navigator.languages]
    return resolveOffer(link, { consented: this.#consented, languages })
  }

  async #take(pending: PendingOffer): Promise<void> {
    const { offer, access, dpopKey } = pending
    const { grant } = offer
    if (access) return this.#collect(pending, access)
    if (!('code' in grant)) return this.#follow(pending, await startAuthorization(pending))
    const txCode = grant.txCode && this.txCode.trim()
    await this.#collect(pending, await redeemOffer(offer, { code: grant.code, txCode, dpopKey }))
  }

  /** The code was spent or the token has ended. While nothing was issued, the link leads to a fresh offer. */
  async #startOver(pending: PendingOffer): Promise<void> {
    const offer = this.#link && (await this.#resolve(this.#link))
    if (!offer || isSameGrant(offer, pending.offer)) throw new WalletError('offer_gone')
    const fresh = { ...pending, offer, access: undefined }
    await updatePendingOffer(fresh)
    this.#offer = offer
    this.spent = false
    if ('code' in offer.grant && offer.grant.txCode && !this.txCode) this.step = { name: 'offered', offer }
    else await this.#take(fresh)
  }

  async #follow(pending: PendingOffer, next: Next): Promise<void> {
    if (next.name === 'sign-in') return location.assign(next.url)
    if (next.name === 'code') return this.#collect(pending, await redeemCode(pending, next.code))
    const [request, held] = await Promise.all([fetchRequest(parseRequestLink(next.query)), listHoldings()])
    const plan = await planAnswer(request, [...held.credentials, ...held.passes])
    this.step = { name: 'presenting', pending, authSession: next.authSession, request, plan }
  }

  async #collect(pending: PendingOffer, access: Access): Promise<void> {
    this.spent = true
    navigation.showAdded(pending.offer.id, await collect(pending, access))
  }

  async #run(work: () => Promise<void>): Promise<void> {
    if (this.busy) return
    this.busy = true
    try {
      await work()
    } catch (error) {
      const problem = problemOf(error)
      if (error instanceof ConsentNeeded) this.step = { name: 'consent', origin: error.origin }
      else if (problem === 'wrong_tx_code' && this.#offer) {
        this.step = { name: 'offered', offer: this.#offer, wrongCode: true }
      } else this.step = { name: 'failed', problem: problem === 'no_verdict' ? 'no_reply' : problem }
    } finally {
      this.busy = false
    }
  }
}
