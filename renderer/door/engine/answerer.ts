import type { AnswerOf, Input } from '../../../shared/api/call.ts'
import type { RouteName } from '../../../shared/api/index.ts'
import type { ScanAnswer } from '../../../shared/door/verdict.ts'
import { LocalDoor, type LocalRoute } from '../../../shared/phone/local-door.ts'
import { DoorRefusal } from '../../../shared/phone/refusal.ts'
import { ApiError, isPassing } from '../../ui/api.ts'
import type { Copier, LocalInput } from './copier.ts'
import type { Ledger } from './ledger.ts'
import type { Parts } from './parts.ts'
import { type Turns, within } from './timing.ts'

/** How long a guest waits for the server before the phone decides. */
export const PATIENCE_MS = 300
/** A browser opens six connections to a server, so a request that is given up must soon free its own. */
const TIMEOUT_MS = 2500

const SEARCH = 'GET /v1/events/:id/guests'
const PRICES = 'GET /v1/events/:id/prices'
const VERDICT_ROUTES: LocalRoute[] = [
  'POST /v1/locks/:id/scans',
  'POST /v1/locks/:id/check-ins',
  'POST /v1/locks/:id/verdicts/:verdictId/answers',
]
const DECIDING_ROUTES: LocalRoute[] = [...VERDICT_ROUTES, 'POST /v1/locks/:id/party-check-ins']
const NAMED_ROUTES: LocalRoute[] = ['POST /v1/locks/:id/counts', 'POST /v1/events/:id/roll-calls']

interface Needs {
  parts: Parts
  ledger: Ledger
  turns: Turns
  copier(): Copier | undefined
  isAlone(): boolean
  onContact(isInContact: boolean): void
  onDeeds(): void
}

/** It is wrapped, so that a turn can end while the server's answer is still to come. */
type Outcome<Answer> = { answer: Answer | Promise<Answer> }

const unreachable = (message: string): ApiError => new ApiError({ error: 'unreachable', message }, 0)

/** Answers each call once: by the server if that is quick, and else from the copy. */
export class Answerer {
  readonly #needs: Needs
  #lastSearch?: Promise<unknown>

  constructor(needs: Needs) {
    this.#needs = needs
  }

  async call<Name extends RouteName>(
    name: Name,
    input: Input<Name> | undefined,
    timeoutMs?: number,
  ): Promise<AnswerOf<Name>> {
    const { parts, ledger, copier, isAlone } = this.#needs
    if (ledger.isDisplaced) throw unreachable('The door is open in another tab.')
    if (!LocalDoor.answers(name)) {
      const prices = name === PRICES && this.#copiedPrices(input)
      if (prices) return prices as AnswerOf<Name>
      if (isAlone() && copier()?.whole) throw unreachable('This needs contact.')
      return parts.send(name, input, timeoutMs)
    }
    const answer = this.#answer<LocalRoute>(name, this.#withId(name, input), timeoutMs)
    return (await (name === SEARCH ? this.#newest(answer) : answer)) as AnswerOf<Name>
  }

  /** A payment step cannot be shown without the currency. */
  #copiedPrices(input: unknown): AnswerOf<typeof PRICES> | undefined {
    const head = this.#needs.copier()?.whole?.head
    return head?.event.id === (input as Input<typeof PRICES>).id ? head.prices : undefined
  }

  /** By its id, a request that arrived after all and the phone's own deed are one. */
  #withId(name: LocalRoute, input: unknown): LocalInput<LocalRoute> {
    const given = input as LocalInput<LocalRoute> & { body?: Record<string, unknown> }
    const key = DECIDING_ROUTES.includes(name) ? 'scanId' : NAMED_ROUTES.includes(name) && 'id'
    if (!key || given.body?.[key]) return given
    return { ...given, body: { ...given.body, [key]: this.#needs.parts.newId() } } as LocalInput<LocalRoute>
  }

  /** A search that another has overtaken gives that one's result, so that an older list never replaces a newer. */
  async #newest(search: Promise<unknown>): Promise<unknown> {
    this.#lastSearch = search
    for (let awaited: typeof search | undefined; awaited !== this.#lastSearch;) {
      awaited = this.#lastSearch
      await Promise.allSettled([awaited])
    }
    return this.#lastSearch
  }

  async #answer<Name extends LocalRoute>(
    name: Name,
    input: LocalInput<Name>,
    timeoutMs?: number,
  ): Promise<AnswerOf<Name>> {
    const { parts, turns } = this.#needs
    // A verdict keeps its turn while the server is asked. Else the copy could bring in the very entry whose answer was
    // lost, or the guest's second scan could be admitted there while the first is admitted here.
    const outcome = DECIDING_ROUTES.includes(name)
      ? turns.take(() => this.#race(name, input, timeoutMs, (work) => work()))
      : turns.take(() => undefined).then(() => this.#race(name, input, timeoutMs, (work) => turns.take(work)))
    try {
      return await (
        await outcome
      ).answer
    } finally {
      parts.onChange()
    }
  }

  async #race<Name extends LocalRoute>(
    name: Name,
    input: LocalInput<Name>,
    timeoutMs: number | undefined,
    inTurn: <Result>(work: () => Promise<Result>) => Promise<Result>,
  ): Promise<Outcome<AnswerOf<Name>>> {
    const { parts, turns, copier, isAlone, onContact } = this.#needs
    const isRead = name.startsWith('GET')
    const see = async (answer: AnswerOf<Name>): Promise<AnswerOf<Name>> => {
      await copier()?.saw(name, input, answer)
      return answer
    }
    const awaitServer = (asked: Promise<AnswerOf<Name>>): Promise<AnswerOf<Name>> =>
      isRead ? asked : asked.then((answer) => turns.take(() => see(answer)))

    await copier()?.wipeIfOver()
    if (!copier()?.whole) return { answer: awaitServer(parts.send(name, input, timeoutMs)) }
    const asked = isAlone() ? undefined : parts.send(name, input, timeoutMs ?? TIMEOUT_MS)
    if (asked) {
      const quick = await within(PATIENCE_MS, asked).catch((error: unknown) => {
        if (!isPassing(error)) throw error
      })
      if (quick) return { answer: isRead ? quick.result : await inTurn(() => see(quick.result)) }
      // A slow search says little about the next scan.
      if (!isRead) onContact(false)
    }
    const own = await inTurn(() => this.#alone(name, input))
    if ('answer' in own) return own
    // The phone has decided nothing, so a late answer is still the only one.
    const giveUp = (error: unknown): AnswerOf<Name> => {
      if (error && !isPassing(error)) throw error
      if (own.denial) return own.denial
      throw own.error
    }
    return { answer: asked ? awaitServer(asked).catch(giveUp) : giveUp(undefined) }
  }

  async #alone<Name extends LocalRoute>(
    name: Name,
    input: LocalInput<Name>,
  ): Promise<Outcome<AnswerOf<Name>> | { error: ApiError; denial?: AnswerOf<Name> }> {
    const { ledger, copier, onDeeds } = this.#needs
    const [local, { enrolment }] = [copier()?.whole?.local, ledger.standing]
    if (!local || !enrolment) return { error: unreachable('This phone has no list.') }
    try {
      const { answer, deeds } = local.answer<Name>(name, input)
      if (deeds.length === 0) return { answer }
      if (await ledger.addOwn(deeds, enrolment)) {
        local.commit(deeds)
        onDeeds()
        return { answer }
      }
      if (ledger.isDisplaced) return { error: unreachable('The door is open in another tab.') }
      const error = new ApiError({ error: 'storage_error', message: 'This phone cannot store it.' }, 503)
      if (!VERDICT_ROUTES.includes(name)) return { error }
      const { id, at, lockId, eventId, direction, pass } = answer as ScanAnswer
      const denial = { id, at, lockId, eventId, direction, pass, decision: 'deny', reason: 'storage_error' }
      return { error, denial: denial as AnswerOf<Name> }
    } catch (error) {
      if (!(error instanceof DoorRefusal)) throw error
      return { error: new ApiError({ error: error.code, message: error.message }, error.status) }
    }
  }
}
