import { z } from 'zod'
import { MINUTE } from '../../../shared/base/clock.ts'
import { admittedAt } from '../../../shared/door/decide.ts'
import { Suggestion } from '../../../shared/guest-lists/wrappings.ts'
import { ExpiringMap } from '../../base/expiring-map.ts'
import type { Core } from '../../door/core.ts'
import type { ListedPass } from '../../passes/guest-list.ts'
import { suggest } from './suggest.ts'

const KEPT_MS = 30 * MINUTE
const MAX_KEPT = 500
const SAMPLES = 100
const SUGGEST = 'suggest-wrapping'

const Question = z.object({
  tenant: z.string(),
  eventId: z.string(),
  verdictId: z.string(),
  relay: z.boolean(),
})
type Question = z.infer<typeof Question>
const Answer = z.object({ suggestion: Suggestion.optional() })
type Answer = z.infer<typeof Answer>

/** The codes that doors did not know. They may be tickets, so they never leave this computer's memory. */
export class UnknownCodes {
  readonly #parts: Core
  readonly #codes: ExpiringMap<string[]>

  constructor(parts: Core) {
    this.#parts = parts
    this.#codes = new ExpiringMap(parts.clock, MAX_KEPT)
    parts.doorkeeper.puzzled.listen(({ tenant, verdictId, codes }) =>
      this.#codes.set(`${tenant} ${verdictId}`, codes, parts.clock() + KEPT_MS),
    )
    parts.fleet.answers.set(SUGGEST, (from, question) => this.#answer(Question.parse(question), from))
  }

  suggestionFor(tenant: string, eventId: string, verdictId: string): Promise<Answer> {
    return this.#answer({ tenant, eventId, verdictId, relay: true })
  }

  /** The door may be another computer's, which this one may reach only through the host. */
  async #answer(question: Question, from?: string): Promise<Answer> {
    const { fleet } = this.#parts
    const codes = this.#codes.get(`${question.tenant} ${question.verdictId}`)
    if (codes) return { suggestion: this.#suggest(question, codes) }
    if (!question.relay) return {}
    const others = fleet.members.others().filter(({ id }) => id !== from && fleet.reaches(id))
    const passedOn = { ...question, relay: from === undefined }
    const ask = async ({ id }: { id: string }): Promise<Answer> =>
      Answer.parse(await fleet.ask(id, SUGGEST, passedOn, fleet.timeouts.quiet))
    const answers = await Promise.all(others.map((other) => ask(other).catch(() => undefined)))
    return answers.find((answer) => answer?.suggestion) ?? {}
  }

  #suggest({ tenant, eventId }: Question, codes: string[]): Suggestion | undefined {
    const { events, guestList, codeReader } = this.#parts
    const eventIds = admittedAt(events.get(tenant, eventId))
    const passWith = (barcode: string): ListedPass | undefined => {
      const pass = guestList.withTicket(tenant, eventIds, barcode)
      return pass && eventIds.includes(pass.eventId) ? pass : undefined
    }
    const newest = eventIds.flatMap((id) => guestList.newest(tenant, id, SAMPLES))
    const samples = newest.flatMap(({ barcode }) => barcode ?? [])
    const suggestion = codes.flatMap((code) => suggest(code, samples, passWith) ?? []).at(-1)
    const isRead = (code: string): boolean => !!codeReader.read(tenant, { code }, eventIds).facts
    return suggestion && { ...suggestion, isKnown: codes.some(isRead) }
  }
}
