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
import { type Claim, findClaim, findClaimByState, updateClaim } from '../storage/claims.ts'
import { type Held, idsIn, listHoldings } from '../storage/holdings.ts'
import { claimFor, collect, isSameGrant } from '../take-offer.ts'

type Step =
  | { name: 'loading' }
  | { name: 'consent'; origin: string }
  | { name: 'offered'; offer: Offer; wrongCode?: boolean }
  | { name: 'presenting'; claim: Claim; authSession: string; request: VerifierRequest; plan: Plan }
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

  /** Never spends the offer: mail scanners and link previews open links too. */
  load(): Promise<void> {
    return this.#run(async () => {
      this.step = { name: 'loading' }
      const link = parseOfferLink(this.#query)
      this.#link = link
      const [holdings, claim] = await Promise.all([listHoldings(link.id), findClaim(link.id)])
      if (!claim && idsIn(holdings).length > 0) return navigation.showAdded(link.id)
      this.spent = Boolean(claim?.access)
      await learnVenue()
      this.step = { name: 'offered', offer: claim?.access ? claim.offer : await this.#resolve(link) }
    })
  }

  /** Goes on after the authorization server has sent the browser back. */
  resume(): Promise<void> {
    return this.#run(async () => {
      const claim = await findClaimByState(this.#query.get('state') ?? '')
      if (!claim) throw new WalletError('offer_gone')
      this.#offer = claim.offer
      await this.#collect(
        claim,
        claim.access ?? (await redeemCode(claim, codeInCallback(claim, this.#query))),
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
      const claim = await claimFor(offer)
      await this.#take(claim).catch((error: unknown) => {
        if (problemOf(error) !== 'offer_gone') throw error
        return this.#startOver(claim)
      })
    })
  }

  present(fits: Fit<Held>[]): Promise<void> {
    return this.#run(async () => {
      if (this.step.name !== 'presenting') return
      const { claim, authSession, request } = this.step
      const outcome = await answerRequest(request, fits)
      if (!outcome.admitted) throw new WalletError('not_authorized')
      await this.#follow(claim, await finishChallenge(claim, authSession, outcome.reply))
    })
  }

  declineToPresent(): void {
    if (this.busy || this.step.name !== 'presenting') return
    decline(this.step.request)
    this.step = { name: 'offered', offer: this.step.claim.offer }
  }

  retry(): Promise<void> {
    return this.#offer ? this.add(this.#offer) : this.load()
  }

  #resolve(link: OfferLink): Promise<Offer> {
    const languages = [language.current, ...navigator.languages]
    return resolveOffer(link, { consented: this.#consented, languages })
  }

  async #take(claim: Claim): Promise<void> {
    const { offer, access, dpopKey } = claim
    const { grant } = offer
    if (access) return this.#collect(claim, access)
    if (!('code' in grant)) return this.#follow(claim, await startAuthorization(claim))
    const txCode = grant.txCode && this.txCode.trim()
    await this.#collect(claim, await redeemOffer(offer, { code: grant.code, txCode, dpopKey }))
  }

  /** The code was spent or the token has ended. While nothing was issued, the link leads to a fresh offer. */
  async #startOver(claim: Claim): Promise<void> {
    const offer = this.#link && (await this.#resolve(this.#link))
    if (!offer || isSameGrant(offer, claim.offer)) throw new WalletError('offer_gone')
    const fresh = { ...claim, offer, access: undefined }
    await updateClaim(fresh)
    this.#offer = offer
    this.spent = false
    if ('code' in offer.grant && offer.grant.txCode && !this.txCode) this.step = { name: 'offered', offer }
    else await this.#take(fresh)
  }

  async #follow(claim: Claim, next: Next): Promise<void> {
    if (next.name === 'sign-in') return location.assign(next.url)
    if (next.name === 'code') return this.#collect(claim, await redeemCode(claim, next.code))
    const [request, held] = await Promise.all([fetchRequest(parseRequestLink(next.query)), listHoldings()])
    const plan = await planAnswer(request, [...held.credentials, ...held.passes])
    this.step = { name: 'presenting', claim, authSession: next.authSession, request, plan }
  }

  async #collect(claim: Claim, access: Access): Promise<void> {
    this.spent = true
    navigation.showAdded(claim.offer.id, await collect(claim, access))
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
