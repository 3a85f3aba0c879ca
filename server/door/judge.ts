import type { Principal } from '../../shared/access/access.ts'
import { toIso } from '../../shared/base/clock.ts'
import {
  entriesLeftAt,
  type Decision,
  decide,
  type EventDoor,
  type History,
  visitTo,
} from '../../shared/door/decide.ts'
import { areaKey } from '../../shared/door/rules.ts'
import type { Reason, Verdict } from '../../shared/door/verdict.ts'
import { countsHeadsByDay } from '../../shared/door/visit.ts'
import type { Audit } from '../access/audit.ts'
import { newId } from '../base/random.ts'
import { Signal } from '../base/signal.ts'
import type { Today } from '../fleet/clock-spans.ts'
import type { Clocks } from '../fleet/clocks.ts'
import type { Reservation, ReservationAnswer } from '../fleet/transport.ts'
import { byStamp } from '../store/stamps.ts'
import type { Storage } from '../store/storage.ts'
import { isStorageFault } from '../store/store.ts'
import type { Basis } from './admits.ts'
import type { StoredVisit } from './counts/visits.ts'
import type { Doors } from './doors.ts'
import { gatherEvidence, type PassSources, type Shown } from './evidence.ts'
import type { HeadCount } from './head-counts.ts'
import type { Holders } from './holders.ts'
import {
  type Reservations,
  type Consulted,
  type Hearsay,
  hlcAfter,
  NO_HEARSAY,
} from './reservations/reservations.ts'
import { datesOfToday, todayOf } from './today.ts'
import type { LoggedVerdict, VerdictLog } from './verdict-log.ts'

/** The denials that an exit, an entry or an undoing at another door can lift. */
const LIFTABLE = new Set<Reason>(['already_used', 'too_soon', 'not_inside', 'at_capacity', 'list_closed'])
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
}

/** One scan, wallet answer or check-in at a door. */
export interface Case {
  tenant: string
  eventDoor: EventDoor
  shown: Shown
  marks: Pick<LoggedVerdict, 'scanId' | 'scannedBy' | 'quiet' | 'reader' | 'look' | 'by' | 'login'>
  override?: { principal: Principal; remark: string }
}

type Step = 'conclude' | 'reserve' | 'wait'

interface Outcome extends Decision {
  passId?: string
  history: Omit<History, 'visits'> & { visits: StoredVisit[] }
  hearsay: Hearsay
}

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
    if (!passId || (decision === 'deny' && !LIFTABLE.has(reason))) return this.#conclude(newId(), heard)
    let asksOnly = decision === 'deny'
    let waitedOn: Consulted | undefined
    for (let round = 1; ; round++) {
      const reservation = this.#reservationFor(heard, passId, asksOnly && round < MAX_RESERVATIONS)
      const latest = await reservations.reserve(reservation)
      // Only the book that held the open reservations can say that they were withdrawn.
      const isSameBook = !!latest.answer && latest.answer.book === waitedOn?.answer?.book
      const earlier = isSameBook ? undefined : waitedOn
      const consulted = earlier ?? latest
      let next = 'conclude' as Step
      // If the disk fails here it fails again below, where that becomes the verdict.
      if (round < MAX_RESERVATIONS && !earlier)
        store.whenWritable(() => (next = this.#nextStep(heard, reservation, consulted)))
      if (next === 'conclude') {
        const verdict = this.#conclude(reservation.id, heard, consulted)
        if (verdict.decision !== 'admit') reservations.withdraw(reservation.id)
        return verdict
      }
      reservations.withdraw(reservation.id)
      asksOnly = next === 'wait'
      waitedOn = next === 'wait' ? consulted : undefined
      if (next === 'wait') await new Promise((settled) => setTimeout(settled, SETTLING_MS))
    }
  }

  #nextStep(heard: Case, { asksOnly }: Reservation, consulted: Consulted): Step {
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
    const { store, journal, verdictLog, holders } = this.#parts
    const { tenant, shown, marks } = heard
    const { door, event } = heard.eventDoor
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
        const recorded = this.#record(heard, {
          ...head,
          relied: holder?.relied,
          ...this.#logged(heard, outcome, today),
        })
        this.recording.emit({ tenant, verdict: recorded })
        return recorded
      })
    } catch (error) {
      if (!isStorageFault(error)) throw error
      verdict = verdictLog.describe(tenant, { ...head, decision: 'deny', reason: 'storage_error' })
    }
    if (holder?.name && !verdict.pass?.name) verdict.holderName = holder.name
    if (!verdict.look) this.announced.emit(verdict)
    return verdict
  }

  /** What the journal keeps of an outcome. */
  #logged(heard: Case, outcome: Outcome, today: Today): Decision & Partial<LoggedVerdict> {
    const { history, hearsay, ...logged } = outcome
    const { passId, decision, reason, notInside } = logged
    const last = visitTo(heard.eventDoor.door.rules.area, history.visits)
    if (last && (reason === 'already_used' || reason === 'too_soon')) {
      const { doors, verdictLog } = this.#parts
      const lockName = doors.find(heard.tenant, last.lockId)?.name ?? verdictLog.shopNamed(last.lockId) ?? ''
      return { ...logged, earlierEntry: { at: toIso(last.at), lockName } }
    }
    if (!passId || decision === 'deny' || heard.marks.look) return logged
    const spares = notInside && history.visits.toSorted(byStamp).at(-1)?.stamp
    return { ...logged, basis: this.#basis(heard, passId, outcome, today), spares }
  }

  #basis(
    { tenant, eventDoor, shown }: Case,
    passId: string,
    { history, hearsay }: Outcome,
    today: Today,
  ): Basis {
    const told = hearsay.passages.map(({ id }) => id)
    const knew = this.#parts.verdictLog.knowledgeOf(tenant, passId, { told, undone: hearsay.undone })
    if (shown.direction === 'out') return { knew }
    const generation = shown.carrier === 'desk' ? undefined : shown.facts?.generation
    const allowance = entriesLeftAt(eventDoor, history)
    return { knew, allowance, generation, dates: allowance?.daily && datesOfToday(today, eventDoor.event) }
  }

  #record({ tenant, override }: Case, logged: LoggedVerdict): Verdict {
    const { verdictLog, audit } = this.#parts
    const { passId: subject, overrode } = logged
    if (!override || !overrode || !subject) {
      verdictLog.record(tenant, logged)
      return verdictLog.describe(tenant, logged)
    }
    const { principal, remark } = override
    verdictLog.record(tenant, logged, { subject, data: remark })
    audit.record(principal, { action: 'entry.overridden', subject, detail: overrode, remark })
    return { ...verdictLog.describe(tenant, logged), remark }
  }

  #decide(
    { tenant, eventDoor, shown }: Case,
    consulted?: Consulted,
    today = this.#today(eventDoor.event),
  ): Outcome {
    const evidence = gatherEvidence(this.#parts, tenant, eventDoor, shown)
    const passId = evidence.pass?.id
    const answer = consulted?.answer
    const hearsay = passId && answer ? this.#parts.reservations.hearsay(passId, answer) : NO_HEARSAY
    const history = {
      ...(passId ? this.#pastOf(eventDoor, passId, hearsay, today) : { visits: [] }),
      inside:
        eventDoor.door.rules.capacity === null ? 0 : (answer?.inside ?? this.headCount(eventDoor).inside),
      isPartial: !!consulted && (!answer || consulted.isBehind),
    }
    return { ...decide(evidence, eventDoor, history, today.now), passId, history, hearsay }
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
