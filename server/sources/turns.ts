import { setTimeout as sleep } from 'node:timers/promises'
import { z } from 'zod'
import { MINUTE, SECOND } from '../../shared/base/clock.ts'
import { type Cause, SyncStatus } from '../../shared/sources/sources.ts'
import { Signal } from '../base/signal.ts'
import type { Core } from '../door/core.ts'
import { SourceFailure } from './failure.ts'
import type { Syncs } from './syncs.ts'

const STATUS = 'source-status'
const HURRY = 'source-hurry'
const SYNC = 'source-sync'
const MAX_SYNC_MS = 10 * MINUTE
const MAX_CATCH_UP_MS = 30 * SECOND
/** These may be the fault of one computer's network, so the next one tries. */
const CUT_OFF: (Cause | undefined)[] = ['unreachable', 'too_slow', 'certificate', 'web_page']

const Question = z.object({ tenant: z.string(), id: z.string(), head: z.number() })
const Answer = SyncStatus.extend({ head: z.number() })
type Answer = z.infer<typeof Answer>

/**
 * Lets one computer of a venue read a source: the host, or else the first by id that answers and reaches the shop.
 * Nothing is elected. Each asks those before it whenever a sync is due, so one that is gone is passed over at once.
 */
export class Turns {
  /** Emits the id of a source for which another computer has seen an unknown code. */
  readonly wanted = new Signal<string>()
  readonly #parts: Core & { syncs: Syncs }
  readonly #readHere = new Set<string>()
  #isStopped = false

  constructor(parts: Core & { syncs: Syncs }) {
    this.#parts = parts
    const { fleet, syncs } = parts
    fleet.answers.set(STATUS, (_from, body) => this.#answer(Question.parse(body)))
    fleet.answers.set(HURRY, (_from, body) => {
      const question = Question.parse(body)
      this.wanted.emit(question.id)
      return this.#answer(question)
    })
    fleet.answers.set(SYNC, async (from, body) => {
      const question = Question.parse(body)
      // The source may have been added or changed there a moment ago.
      await this.#catchUp(from, question.head)
      await syncs.run(question.tenant, question.id).catch((error: unknown) => {
        if (!(error instanceof SourceFailure)) throw error
      })
      return this.#answer(question)
    })
  }

  /** Whether this computer reads the source, as far as it last learnt. */
  isPoller(id: string): boolean {
    return this.#readHere.has(id) || this.#before().length === 0
  }

  /** The computer that reads the source, unless it is this one. Its status becomes the one shown here. */
  async readerOf(tenant: string, id: string): Promise<string | undefined> {
    for (const kiosk of this.#before()) {
      const answer = await this.#ask(kiosk, STATUS, tenant, id, this.#parts.fleet.timeouts.quiet)
      if (!answer) continue
      const isReading = !CUT_OFF.includes(answer.failure?.cause)
      this.#adopt(tenant, id, answer, isReading)
      if (!isReading) continue
      this.#readHere.delete(id)
      return kiosk
    }
    this.#readHere.add(id)
    return undefined
  }

  /** Asks the reading computer for a sync, which keeps all doors together within the rate limit. False if there is none. */
  async passOn(tenant: string, id: string): Promise<boolean> {
    const reader = await this.readerOf(tenant, id)
    return !!reader && !!(await this.#ask(reader, HURRY, tenant, id, this.#parts.fleet.timeouts.quiet))
  }

  /** Resolves once this computer's guests are up to date, whichever computer reads. */
  async sync(tenant: string, id: string): Promise<void> {
    const reader = await this.readerOf(tenant, id)
    const answer = reader && (await this.#ask(reader, SYNC, tenant, id, MAX_SYNC_MS))
    if (!answer || CUT_OFF.includes(answer.failure?.cause)) return this.#parts.syncs.run(tenant, id)
    this.#adopt(tenant, id, answer, true)
    if (answer.failure) throw new SourceFailure(answer.failure.cause, answer.failure.message)
    if (!(await this.#catchUp(reader, answer.head))) await this.#parts.syncs.run(tenant, id)
  }

  stop(): void {
    this.#isStopped = true
  }

  #before(): string[] {
    const { identity, directory, members } = this.#parts.fleet
    const host = directory.holderOf('host')
    const all = [identity.id, ...members.others().map(({ id }) => id)].sort()
    const line = [...all.filter((id) => id === host), ...all.filter((id) => id !== host)]
    return line.slice(0, line.indexOf(identity.id))
  }

  #head(): number {
    const { batches, identity } = this.#parts.fleet
    return batches.headOf(identity.id)
  }

  #answer({ tenant, id }: z.infer<typeof Question>): Answer {
    return { ...this.#parts.syncs.statusOf(tenant, id), head: this.#head() }
  }

  async #ask(
    kiosk: string,
    type: string,
    tenant: string,
    id: string,
    timeout: number,
  ): Promise<Answer | undefined> {
    if (this.#isStopped) return undefined
    const asked = this.#parts.fleet.ask(kiosk, type, { tenant, id, head: this.#head() }, timeout)
    return Answer.safeParse(await asked.catch(() => undefined)).data
  }

  #adopt(tenant: string, id: string, { syncedAt = '', failure }: Answer, isReading: boolean): void {
    const { syncs } = this.#parts
    if (this.#isStopped) return
    const isLater = syncedAt > (syncs.statusOf(tenant, id).syncedAt ?? '')
    syncs.note(tenant, id, { ...(isLater && { syncedAt }), ...(isReading && { failure }) })
  }

  async #catchUp(kiosk: string, head: number): Promise<boolean> {
    const { fleet } = this.#parts
    const until = performance.now() + MAX_CATCH_UP_MS
    while (!this.#isStopped && fleet.reaches(kiosk) && performance.now() < until) {
      if (fleet.batches.headOf(kiosk) >= head) return true
      await sleep(20)
    }
    return false
  }
}
