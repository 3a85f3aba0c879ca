import { mayIssueIds } from '../../shared/door/age-query.ts'
import { type Decision, decide, type EventDoor } from '../../shared/door/decide.ts'
import { areaKey } from '../../shared/door/rules.ts'
import { AGE_STEP_ID, type OpenStep } from '../../shared/door/steps.ts'
import type { Reason, Verdict } from '../../shared/door/verdict.ts'
import { countsHeadsByDay } from '../../shared/door/visit.ts'
import type { Audit } from '../access/audit.ts'
import { newId } from '../base/random.ts'
import { Signal } from '../base/signal.ts'
import type { TrustedIssuers } from '../credentials/trust/trusted-issuers.ts'
import type { Today } from '../fleet/clock-spans.ts'
import type { Clocks } from '../fleet/clocks.ts'
import type { Reservation, ReservationAnswer } from '../fleet/transport.ts'
import type { Storage } from '../store/storage.ts'
import { isStorageFault } from '../store/store.ts'
import type { Case } from './case.ts'
import type { Doors } from './doors.ts'
import { gatherEvidence, type PassSources } from './evidence.ts'
import type { HeadCount } from './head-counts.ts'
import type { Holders } from './holders.ts'
import { loggedOf, type Outcome } from './outcome.ts'
import {
  type Reservations,
  type Consulted,
  type Hearsay,
  hlcAfter,
  NO_HEARSAY,
} from './reservations/reservations.ts'
import type { AnswerLog } from './steps/answer-log.ts'
import { keepAnswers, pastAnswers } from './steps/keeping.ts'
import { todayOf } from './today.ts'
import type { LoggedVerdict, VerdictLog } from './verdict-log.ts'

/** The denials that an exit, an entry or an undoing at another door can lift, or make needless. */
const UNSETTLED = new Set<Reason>([
  'already_used',
  'too_soon',
  'not_inside',
  'at_capacity',
  'list_closed',
  'step_needed',
])
/** The most reservations for one scan, and the wait for another door's reservation to be settled. */
const MAX_RESERVATIONS = 4
const SETTLING_MS = 20

export interface JudgeParts extends Storage, PassSources {
  audit: Audit
  doors: Doors
  holders: Holders
  reservations: Reservations
  clocks: Clocks
  verdictLog: VerdictLog
  answerLog: AnswerLog
  trustedIssuers: TrustedIssuers
}

type Move = 'conclude' | 'reserve' | 'wait'

/**
 * A pass's state is read, the decision made and the verdict written in one transaction with no await inside. That is
 * why a pass gets in once however many scans race, and why a revocation counts from the next scan. Where there are
 * other computers, the entry is reserved before that transaction, and what came before it elsewhere is counted in.
 */
export class Judge {
  /** Emits a verdict after it is on disk, or else a `storage_error`. Looks are not announced. */
  readonly announced = new Signal<Verdict>()
  /** Emits this computer's own verdicts inside the transaction that writes them, looks included. */
  readonly recording = new Signal<{ tenant: string; verdict: Verdict }>()
  /** Emits how many milliseconds each announced verdict took. */
  readonly timed = new Signal<number>()
  readonly #parts: JudgeParts

  constructor(parts: JudgeParts) {
    this.#parts = parts
  }

  async judge(heard: Case): Promise<Verdict> {
    const startedAt = performance.now()
    const mustReserve = this.#parts.reservations.areNeeded && !heard.marks.look
    const verdict = mustReserve ? await this.#reserveAndConclude(heard) : this.#conclude(newId(), heard)
    if (!verdict.look) this.timed.emit(performance.now() - startedAt)
    return verdict
  }

  /** What the door would say by this computer's own knowledge. Nothing is written. */
  foresee(heard: Case): Decision {
    const { passId, evidence, history, hearsay, ...decision } = this.#decide(heard)
    return decision
  }

  headCount({ door: { rules }, event }: EventDoor): HeadCount {
    const today = countsHeadsByDay(rules, event) ? this.#today(event) : undefined
    return this.#parts.verdictLog.visits.headCounts.of(event.id, areaKey(rules.area), today)
  }

  #today(event: EventDoor['event']): Today {
    return todayOf(event, this.#parts.clock(), this.#parts.clocks.spans)
  }

  /**
   * A door that expects to refuse asks without reserving, so that it blocks no other door. It reserves only if the
   * answer lifts its denial. If another door's open reservation is the only obstacle, it waits for that verdict.
   */
  async #reserveAndConclude(heard: Case): Promise<Verdict> {
    const { reservations, store } = this.#parts
    const { decision, reason, passId } = this.#decide(heard)
    if (!passId || (decision === 'deny' && !UNSETTLED.has(reason))) return this.#conclude(newId(), heard)
    let asksOnly = decision === 'deny'
    let waitedOn: Consulted | undefined
    for (let round = 1; ; round++) {
      const reservation = this.#reservationFor(heard, passId, asksOnly && round < MAX_RESERVATIONS)
      const latest = await reservations.reserve(reservation)
      // Only the book that held the open reservations can say that they were withdrawn.
      const isSameBook = !!latest.answer && latest.answer.book === waitedOn?.answer?.book
      const earlier = isSameBook ? undefined : waitedOn
      const consulted = earlier ?? latest
      let next = 'conclude' as Move
      // If the disk fails here it fails again below, where that becomes the verdict.
      if (round < MAX_RESERVATIONS && !earlier)
        store.whenWritable(() => (next = this.#nextMove(heard, reservation, consulted)))
      if (next === 'conclude') {
        const verdict = this.#conclude(reservation.id, heard, consulted)
        if (verdict.decision !== 'admit' || verdict.phone) reservations.withdraw(reservation.id)
        return verdict
      }
      reservations.withdraw(reservation.id)
      asksOnly = next === 'wait'
      waitedOn = next === 'wait' ? consulted : undefined
      if (next === 'wait') await new Promise((settled) => setTimeout(settled, SETTLING_MS))
    }
  }

  #nextMove(heard: Case, { asksOnly }: Reservation, consulted: Consulted): Move {
    const { answer } = consulted
    if (!answer) return 'conclude'
    const { passages, inside, entering = 0 } = answer
    const settled = {
      ...answer,
      passages: passages.filter(({ stamp }) => stamp),
      inside: inside === undefined ? undefined : inside - entering,
    }
    const decideBy = (told: ReservationAnswer): Decision =>
      this.#decide(heard, { ...consulted, answer: told })
    const hasOpenReservations = entering > 0 || settled.passages.length < passages.length
    if (!asksOnly && !hasOpenReservations) return 'conclude'
    const { decision, reason } = decideBy(answer)
    if (decision === 'admit') return asksOnly ? 'reserve' : 'conclude'
    return hasOpenReservations && decideBy(settled).reason !== reason ? 'wait' : 'conclude'
  }

  #reservationFor(
    { tenant, eventDoor: { door, event }, shown }: Case,
    passId: string,
    asksOnly: boolean,
  ): Reservation {
    const { journal, verdictLog } = this.#parts
    const { area, capacity } = door.rules
    const today = this.#today(event)
    const heads = capacity === null ? undefined : countsHeadsByDay(door.rules, event) ? 'day' : 'all'
    return {
      ...{ id: newId(), tenant, passId, at: today.now, hlc: journal.nextHlc(), direction: shown.direction },
      ...{ lockId: door.id, eventId: event.id, area, day: today.day },
      known: verdictLog.admits.heads(passId),
      asksOnly,
      heads,
      today: heads === 'day' ? today : undefined,
    }
  }

  #conclude(id: string, heard: Case, consulted?: Consulted): Verdict {
    const { store, journal, verdictLog, holders, answerLog } = this.#parts
    const { tenant, shown, marks } = heard
    const { door, event } = heard.eventDoor
    // A phone that gave up on this request may have handed its own verdict in while the entry was being reserved.
    const handedIn = consulted && marks.scanId && verdictLog.ofScan(tenant, door.id, marks.scanId)
    if (handedIn && handedIn.phone) return handedIn
    const { holder, direction, carrier } = shown
    const today = this.#today(event)
    const place = { lockId: door.id, eventId: event.id, area: door.rules.area, day: today.day }
    const alone = (consulted && !consulted.answer) || consulted?.isBehind || undefined
    const head = { id, at: today.now, ...place, direction, carrier, alone, ...marks }
    let verdict: Verdict
    try {
      // While screens say "out of service", nobody is admitted, even if a small write would still fit on the disk.
      store.requireWritable()
      verdict = store.transaction(() => {
        if (holder && !marks.look) holders.enlist(tenant, door, holder)
        const outcome = this.#decide(heard, consulted, today)
        // The verdict must sort after the passages that it was told of, however slow this computer's clock is.
        if (outcome.hearsay.passages.length > 0) journal.observe(hlcAfter(outcome.hearsay))
        if (outcome.decision === 'admit' && !marks.look) heard.issue?.(head)
        keepAnswers(answerLog, heard, outcome, head)
        const recorded = this.#record(heard, {
          ...head,
          relied: holder?.relied,
          ...loggedOf(this.#parts, heard, outcome, today),
        })
        this.recording.emit({ tenant, verdict: recorded })
        return outcome.steps ? { ...recorded, ...this.#asking(tenant, outcome.steps) } : recorded
      })
    } catch (error) {
      if (!isStorageFault(error)) throw error
      verdict = verdictLog.describe(tenant, { ...head, decision: 'deny', reason: 'storage_error' })
    }
    if (holder?.name && !verdict.pass?.name) verdict.holderName = holder.name
    if (!verdict.look) this.announced.emit(verdict)
    return verdict
  }

  #asking(tenant: string, steps: OpenStep[]): Pick<Verdict, 'steps' | 'takesId'> {
    const asksAge = steps.some(({ id }) => id === AGE_STEP_ID)
    return asksAge && this.#parts.trustedIssuers.records.list(tenant).some(mayIssueIds)
      ? { steps, takesId: true }
      : { steps }
  }

  #record({ tenant, override }: Case, logged: LoggedVerdict): Verdict {
    const { verdictLog, audit } = this.#parts
    const { passId: subject, overrode } = logged
    if (!override || !overrode || !subject || logged.decision === 'deny') {
      verdictLog.record(tenant, logged)
      return verdictLog.describe(tenant, logged)
    }
    const { principal, remark } = override
    verdictLog.record(tenant, logged, { subject, data: remark })
    audit.record(principal, { action: 'entry.overridden', subject, detail: overrode, remark })
    return { ...verdictLog.describe(tenant, logged), remark }
  }

  #decide(heard: Case, consulted?: Consulted, today = this.#today(heard.eventDoor.event)): Outcome {
    const { tenant, eventDoor, shown } = heard
    const evidence = gatherEvidence(this.#parts, tenant, eventDoor, shown)
    const passId = evidence.pass?.id
    const answer = consulted?.answer
    const hearsay = passId && answer ? this.#parts.reservations.hearsay(passId, answer) : NO_HEARSAY
    const history = {
      ...(passId ? this.#pastOf(eventDoor, passId, hearsay, today) : { visits: [] }),
      inside:
        eventDoor.door.rules.capacity === null ? 0 : (answer?.inside ?? this.headCount(eventDoor).inside),
      isPartial: !!consulted && (!answer || consulted.isBehind),
      answers: pastAnswers(this.#parts.answerLog, heard, passId),
    }
    return { ...decide(evidence, eventDoor, history, today.now), passId, evidence, history, hearsay }
  }

  #pastOf(
    { door: { rules }, event }: EventDoor,
    passId: string,
    hearsay: Hearsay,
    today: Today,
  ): Omit<Outcome['history'], 'inside'> {
    const { visits } = this.#parts.verdictLog
    const pass = { eventId: event.id, passId }
    const isDaily = rules.entries !== null && rules.entriesPer === 'day'
    return visits.supposing(pass, hearsay.passages, hearsay.undone, () => ({
      visits: visits.of(pass, today),
      today: isDaily ? visits.countsOfToday(pass, areaKey(rules.area), today) : undefined,
    }))
  }
}
