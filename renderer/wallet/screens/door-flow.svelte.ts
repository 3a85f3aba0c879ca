import { type Problem, problemOf } from '../errors.ts'
import { type DoorRequest, fetchDoorRequest, parseDoorLink } from '../protocol/door-request.ts'
import { type Match, matchPasses } from '../protocol/matching.ts'
import { answerDoor, type Outcome } from '../protocol/presentation.ts'
import { type HeldPass, keepPass, listPasses } from '../storage/passes.ts'

type Step =
  | { name: 'loading' }
  | { name: 'asked'; request: DoorRequest }
  | { name: 'answered'; door: string; pass: HeldPass; outcome: Outcome }
  | { name: 'failed'; problem: Problem }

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
      // Someone who holds a family's passes gets the next one that is still outside.
      const waiting = this.matches.find(({ pass }) => !pass.admittedAt && pass.id !== justShown)
      this.chosenId = (waiting ?? this.matches[0])?.pass.id
      this.step = { name: 'asked', request }
    } catch (error) {
      this.step = { name: 'failed', problem: problemOf(error) }
    }
  }

  async checkIn(): Promise<void> {
    const { step, chosen } = this
    if (this.busy || step.name !== 'asked' || !chosen) return
    this.busy = true
    try {
      const outcome = await answerDoor(step.request, chosen)
      this.step = { name: 'answered', door: step.request.door, pass: chosen.pass, outcome }
      // The note only orders the chooser, so failing to keep it must not spoil a welcome.
      if (outcome.admitted) keepPass({ ...chosen.pass, admittedAt: Date.now() }).catch(() => undefined)
    } catch (error) {
      this.step = { name: 'failed', problem: problemOf(error) }
    } finally {
      this.busy = false
    }
  }
}
