import { collectApproved, type Standing } from '../apply/collect.ts'
import { type Problem, problemOf } from '../errors.ts'
import { textAt } from '../json.ts'
import { passesFor, type Plan, planAnswer } from '../plan-answer.ts'
import type { Fit, Match } from '../protocol/matching.ts'
import { ConsentNeeded } from '../protocol/offer.ts'
import type { Outcome, VerifierRequest } from '../protocol/request.ts'
import { fetchRequest, parseRequestLink, type RequestLink } from '../protocol/v1/request.ts'
import { answerRequest, decline } from '../protocol/v1/response.ts'
import { learnVenue } from '../protocol/venue.ts'
import { type Held, type Holdings, listHoldings } from '../storage/holdings.ts'
import { type HeldPass, keepPass } from '../storage/passes.ts'

type Step =
  | { name: 'loading' }
  | { name: 'consent'; origin: string }
  /** A door or a login asks for one pass. */
  | { name: 'asked'; request: VerifierRequest }
  /** Any other request. */
  | { name: 'sharing'; request: VerifierRequest; plan: Plan }
  | { name: 'answered'; request: VerifierRequest; pass?: HeldPass; outcome: Outcome }
  | { name: 'failed'; problem: Problem }

/** A door names its own event's type first, and then those of the events that it also admits. */
function eventTypeOf({ query }: VerifierRequest): string | undefined {
  return textAt(query, 'credentials', 0, 'meta', 'vct_values', 0)
}

/** An entry at another event does not count at this door. */
function asSeenAt(request: VerifierRequest, pass: HeldPass): HeldPass {
  const isElsewhere = pass.admittedTo !== undefined && pass.admittedTo !== eventTypeOf(request)
  return isElsewhere ? { ...pass, admittedAt: undefined } : pass
}

/** This note only sorts the passes in the chooser, so a failure to store it must not hide the verdict. */
function notePassage(pass: HeldPass, request: VerifierRequest): void {
  const { purpose } = request
  if (purpose?.action !== 'in' && purpose?.action !== 'out') return
  const admittedAt = purpose.action === 'in' ? Date.now() : undefined
  keepPass({ ...pass, admittedAt, admittedTo: eventTypeOf(request) }).catch(() => undefined)
}

function lostAnswer({ purpose }: VerifierRequest): Problem {
  if (!purpose) return 'no_reply'
  return purpose.action === 'login' ? 'no_login_result' : 'no_verdict'
}

/** How long a guest who already has something to show waits for the result of an application. */
const COLLECT_MS = 1500

let flowOfPage: { query: string; flow: DoorFlow } | undefined

/** The last request's answer is kept, so that Back shows it and does not ask again. */
export function doorFlowOfPage(query: URLSearchParams): DoorFlow {
  if (flowOfPage?.query !== String(query)) flowOfPage = { query: String(query), flow: new DoorFlow(query) }
  return flowOfPage.flow
}

/** A code that is scanned again is asked again. */
export function forgetDoorFlow(): void {
  flowOfPage = undefined
}

class DoorFlow {
  step = $state.raw<Step>({ name: 'loading' })
  matches = $state.raw<Match<HeldPass>[]>([])
  chosenId = $state<string>()
  busy = $state(false)
  /** Of the applications whose result the guest had not seen. */
  standings = $state.raw<Standing[]>([])
  appLink = $state<string>()
  readonly #query: URLSearchParams
  readonly #consented: string[] = []

  constructor(query: URLSearchParams) {
    this.#query = query
  }

  get chosen(): Match<HeldPass> | undefined {
    return this.matches.find(({ pass }) => pass.id === this.chosenId)
  }

  async load(): Promise<void> {
    const justShown = this.step.name === 'answered' ? this.step.pass?.id : undefined
    this.step = { name: 'loading' }
    try {
      const link = parseRequestLink(this.#query)
      this.appLink = link.appLink
      const collecting = collectApproved()
      const request = await this.#fetch(link)
      const { passes, credentials } = await this.#holdingsFor(request, collecting)
      const action = request.purpose?.action
      const newestFirst = passes.map((pass) => asSeenAt(request, pass)).reverse()
      this.matches = action ? await passesFor(request, newestFirst) : []
      // Someone who holds a family's passes gets the next one that has yet to go through.
      const isDue = ({ admittedAt }: HeldPass): boolean =>
        action === 'login' || !admittedAt === (action !== 'out')
      const waiting = this.matches.find(({ pass }) => isDue(pass) && pass.id !== justShown)
      this.chosenId = (waiting ?? this.matches[0])?.pass.id
      const plan = this.chosen ? undefined : await planAnswer(request, [...credentials, ...passes])
      const hasMore = plan && (!action || plan.choices.length + plan.withheld.length > 0)
      this.step = hasMore ? { name: 'sharing', request, plan } : { name: 'asked', request }
    } catch (error) {
      this.step =
        error instanceof ConsentNeeded
          ? { name: 'consent', origin: error.origin }
          : { name: 'failed', problem: problemOf(error) }
    }
  }

  consent(origin: string): Promise<void> {
    this.#consented.push(origin)
    return this.load()
  }

  async answer(): Promise<void> {
    if (this.chosen) await this.share(this.chosen.answers, this.chosen.pass)
  }

  async share(fits: Fit<Held>[], pass?: HeldPass): Promise<void> {
    const request = this.#openRequest()
    if (!request) return
    this.busy = true
    try {
      const outcome = await answerRequest(request, fits)
      this.step = { name: 'answered', request, pass, outcome }
      if (outcome.admitted && pass) notePassage(pass, request)
      if (outcome.admitted && outcome.redirectUri) location.assign(outcome.redirectUri)
    } catch (error) {
      const problem = problemOf(error)
      this.step = { name: 'failed', problem: problem === 'no_verdict' ? lostAnswer(request) : problem }
    } finally {
      this.busy = false
    }
  }

  decline(): void {
    const request = this.#openRequest()
    if (!request) return
    decline(request)
    const outcome = { admitted: false, reason: 'access_denied', declined: true } as const
    this.step = { name: 'answered', request, pass: this.chosen?.pass, outcome }
  }

  /** An approved applicant may come straight to the door, with a pass that has yet to be fetched. */
  async #holdingsFor(request: VerifierRequest, collecting: Promise<Standing[]>): Promise<Holdings> {
    const late = new Promise<undefined>((resume) => setTimeout(resume, COLLECT_MS))
    const standings = await Promise.race([collecting, late])
    if (!standings) {
      const held = await listHoldings()
      const { choices } = await planAnswer(request, [...held.credentials, ...held.passes])
      if (choices.length > 0) return held
    }
    this.standings = await collecting
    return listHoldings()
  }

  /** A door at the wallet's own origin is asked at once. Another may turn out to be one of the venue's. */
  async #fetch(link: RequestLink): Promise<VerifierRequest> {
    const venue = learnVenue()
    const request = await fetchRequest(link, this.#consented).catch(async (error: unknown) => {
      if (!(error instanceof ConsentNeeded)) throw error
      await venue
      return fetchRequest(link, this.#consented)
    })
    await venue
    return request
  }

  #openRequest(): VerifierRequest | undefined {
    const { step } = this
    return !this.busy && (step.name === 'asked' || step.name === 'sharing') ? step.request : undefined
  }
}
