import type { Purpose } from '../../../shared/purpose.ts'
import { type Problem, problemOf } from '../errors.ts'
import { type DoorRequest, fetchDoorRequest, parseDoorLink } from '../protocol/door-request.ts'
import { type Match, matchPasses } from '../protocol/matching.ts'
import { answerDoor, decline, type Outcome } from '../protocol/presentation.ts'
import { type HeldPass, keepPass, listPasses } from '../storage/passes.ts'

type Step =
  | { name: 'loading' }
  | { name: 'asked'; request: DoorRequest }
  | { name: 'answered'; request: DoorRequest; pass: HeldPass; outcome: Outcome }
  | { name: 'failed'; problem: Problem }

/** The note only orders the chooser, so failing to keep it must not spoil a welcome. */
function notePassage(pass: HeldPass, { action }: Purpose): void {
  if (action !== 'in' && action !== 'out') return
  keepPass({ ...pass, admittedAt: action === 'in' ? Date.now() : undefined }).catch(() => undefined)
}

export class DoorFlow {
  step = $state.raw<Step>({ name: 'loading' })
  matches = $state.raw<Match<HeldPass>[]>([])
  chosenId = $state<string>()
  busy = $state(false)
  appLink = $state<string>()
  readonly chosen = $derived(this.matches.find(({ pass }) => pass.id === this.chosenId))
  readonly #query: URLSearchParams

  constructor(query: URLSearchParams) {
    this.#query = query
  }

  async load(): Promise<void> {
    const justShown = this.step.name === 'answered' ? this.step.pass.id : undefined
    this.step = { name: 'loading' }
    try {
      const link = parseDoorLink(this.#query)
      this.appLink = link.appLink
      const [request, passes] = await Promise.all([fetchDoorRequest(link), listPasses()])
      this.matches = matchPasses(request.query, passes.reverse())
      const { action } = request.purpose
      // Someone who holds a family's passes gets the next one that has yet to go through.
      const isDue = ({ admittedAt }: HeldPass): boolean =>
        action === 'login' || !admittedAt === (action !== 'out')
      const waiting = this.matches.find(({ pass }) => isDue(pass) && pass.id !== justShown)
      this.chosenId = (waiting ?? this.matches[0])?.pass.id
      this.step = { name: 'asked', request }
    } catch (error) {
      this.step = { name: 'failed', problem: problemOf(error) }
    }
  }

  async answer(): Promise<void> {
    const { step, chosen } = this
    if (this.busy || step.name !== 'asked' || !chosen) return
    this.busy = true
    try {
      const outcome = await answerDoor(step.request, chosen)
      this.step = { name: 'answered', request: step.request, pass: chosen.pass, outcome }
      if (outcome.admitted) notePassage(chosen.pass, step.request.purpose)
    } catch (error) {
      const problem = problemOf(error)
      const isLogin = step.request.purpose.action === 'login'
      this.step = {
        name: 'failed',
        problem: isLogin && problem === 'no_verdict' ? 'no_login_result' : problem,
      }
    } finally {
      this.busy = false
    }
  }

  decline(): void {
    const { step, chosen } = this
    if (this.busy || step.name !== 'asked' || !chosen) return
    decline(step.request)
    const outcome = { admitted: false, reason: 'access_denied' }
    this.step = { name: 'answered', request: step.request, pass: chosen.pass, outcome }
  }
}
