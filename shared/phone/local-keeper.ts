import { MINUTE } from '../base/clock.ts'
import type { PassFacts } from '../codes/code-header.ts'
import { type CodeSources, type ReadCode, readCode } from '../codes/read-code.ts'
import { readingsOf } from '../codes/repair/repair.ts'
import { type EarlierRead, isRepeat, type PhysicalRead } from '../codes/repeats.ts'
import { driftSince, MAX_DRIFT_MS } from '../codes/rotating-code.ts'
import { tierTag } from '../codes/tier-tag.ts'
import { admittedAt } from '../door/decide.ts'
import type { CheckIn, PartyCheckIn, PartyVerdicts } from '../door/desk.ts'
import { MINUTES_TO_ANSWER } from '../door/steps.ts'
import type { Scan, ScanAnswer, StepAnswers } from '../door/verdict.ts'
import type { CopiedPass } from './copy.ts'
import type { DoorState } from './door-state.ts'
import { type Case, judge, unseenEntry } from './judging.ts'
import { DoorRefusal } from './refusal.ts'
import { signersOf } from './signers.ts'
import { isPassage, type KeptDeed, type KeptVerdict } from './standing.ts'
import { listedPass, partyOf, verdictOf } from './telling.ts'

const MAX_READS = 20

export interface Answered<Answer> {
  answer: Answer
  /** To be stored, and then committed, before the answer is shown. */
  deeds: KeptDeed[]
}

/** A guest who has shown a pass and has steps to answer. */
interface Waiting {
  heard: Case
  until: number
  /** The deeds that answers have led to. One of them may have let the guest in. */
  deedIds: string[]
}

export const scanIdIn = (scanId: string, passId: string): string => `${scanId} ${passId}`

/**
 * The ways in, as the server's `Doorkeeper` has them. What it remembers of reads and of waiting guests only names deeds,
 * so a verdict that could not be stored is never repeated.
 */
export class LocalKeeper {
  readonly #state: DoorState
  readonly #newId: () => string
  readonly #staff: string
  readonly #waiting = new Map<string, Waiting>()
  /** Newest first. */
  #reads: (EarlierRead & { deedId: string })[] = []

  constructor(state: DoorState, newId: () => string, staff: string) {
    this.#state = state
    this.#newId = newId
    this.#staff = staff
  }

  scan(scan: Scan): Answered<ScanAnswer> {
    const read = this.#read(scan)
    const heard = this.#scanCase(scan, read)
    if (!scan.reader) return this.#once(heard, scan.unseen)
    const now = this.#state.clock()
    const physical = this.#physical(scan, read)
    const first = this.#reads.find((one) => one.place === physical.place && isRepeat(physical, one, now))
    const given = first && this.#state.deed(first.deedId)
    if (first && given?.kind === 'verdict' && given.reason !== 'step_needed' && given.id !== scan.scanId) {
      const cutOff = physical.identity !== first.identity || undefined
      if (!cutOff) first.lastAt = now
      return { answer: { ...this.#told(given), repeatOf: first.scanId, cutOff }, deeds: [] }
    }
    const answered = this.#once(heard, scan.unseen)
    for (const { id } of answered.deeds) this.#keepRead(physical, id)
    return answered
  }

  checkIn(checkIn: CheckIn): Answered<ScanAnswer> {
    return this.#once(this.#nameCase(checkIn), checkIn.unseen)
  }

  checkInAll({ passIds, scanId, direction, answers }: PartyCheckIn): Answered<PartyVerdicts> {
    for (const passId of passIds) listedPass(this.#state, passId)
    return this.#state.supposing((add) => {
      const all = [...new Set(passIds)].map((passId) => {
        const answered = this.checkIn({
          passId,
          direction,
          answers,
          scanId: scanId && scanIdIn(scanId, passId),
        })
        add(answered.deeds)
        return answered
      })
      const items = all.map(({ answer: { party, ...verdict } }) => verdict)
      const party = partyOf(this.#state, passIds[0] ?? '')
      return { answer: { items, party }, deeds: all.flatMap(({ deeds }) => deeds) }
    })
  }

  /** Judges what a verdict with `step_needed` was given for again, by the door and the pass as they are now. */
  answerSteps(verdictId: string, { scanId, answers }: StepAnswers): Answered<ScanAnswer> {
    const guest = this.#waiting.get(verdictId)
    if (!guest || guest.until <= this.#state.clock()) {
      const message = `No such verdict is waiting for answers. It waits ${MINUTES_TO_ANSWER} minutes. Show the pass again.`
      throw new DoorRefusal(404, 'not_found', message)
    }
    for (const deed of guest.deedIds.map((id) => this.#state.deed(id)))
      if (deed?.kind === 'verdict' && isPassage(deed)) return { answer: this.#told(deed), deeds: [] }
    return this.#once({
      ...guest.heard,
      answers,
      marks: { ...guest.heard.marks, scanId, continues: verdictId },
    })
  }

  /** Takes note of a computer's verdict, so that its steps can be answered here and a scanner's repeat is no new try. */
  saw(request: Scan | CheckIn | StepAnswers, verdict: ScanAnswer): KeptDeed[] {
    const {
      id: loggedAs,
      lockId,
      eventId,
      decision,
      reason,
      direction,
      carrier,
      pass,
      overrode,
      continues,
    } = verdict
    if (!pass || verdict.look || verdict.undone) return []
    if (reason === 'step_needed') {
      const heard =
        'code' in request
          ? { ...this.#scanCase(request, this.#read(request)), fault: undefined }
          : 'passId' in request && this.#state.guests.find(pass.id)
            ? this.#nameCase(request)
            : this.#waiting.get(continues ?? '')?.heard
      if (heard) this.#wait(verdict, heard)
    }
    if (decision !== 'admit') return []
    const state = this.#state
    const id = verdict.repeatOf ?? request.scanId ?? loggedAs
    const isKnown = state.recentDeedsOn(pass.id).some((deed) => deed.id === id || deed.loggedAs === loggedAs)
    if (isKnown) return []
    if ('code' in request && request.reader) {
      const facts = { passId: pass.id, generation: state.guests.find(pass.id)?.generation ?? 0 }
      this.#keepRead(this.#physical(request, { code: request.code, carrier, facts }), id)
    }
    this.#waiting.get(continues ?? '')?.deedIds.push(id)
    const given = { id, loggedAs, at: Date.parse(verdict.at), lockId, eventId, area: state.area }
    return [{ kind: 'verdict', ...given, passId: pass.id, decision, reason, direction, carrier, overrode }]
  }

  #factsOf({ id, eventId = this.#state.head.event.id, tier }: CopiedPass, generation = 0): PassFacts {
    return { passId: id, eventId, generation, tierTag: tierTag(tier) }
  }

  #read(scan: Scan): ReadCode {
    const { head, guests, pulse, clock } = this.#state
    const sources: CodeSources = {
      eventIds: admittedAt(head.event),
      signers: () => signersOf(head, guests),
      time() {
        const { offset = 0, drift = 0 } = pulse?.walletClock ?? {}
        // This phone's clock drifts too, since it was last compared.
        const both = Math.min(MAX_DRIFT_MS, drift + driftSince(pulse?.now, clock()))
        return { now: clock(), walletClock: { offset, drift: both } }
      },
      withTicket: (code) => {
        const pass = guests.withTicket(head, code)
        return pass && this.#factsOf(pass, pass.barcodeGeneration)
      },
      taughtWrappings: () => head.wrappings,
    }
    return readCode(sources, scan)
  }

  #scanCase({ direction, answers, scanId, look, reader }: Scan, { carrier, facts, fault }: ReadCode): Case {
    return {
      direction,
      carrier,
      facts,
      fault,
      answers,
      marks: { scanId, look: look || undefined, reader: reader?.name },
    }
  }

  #nameCase({ passId, direction, answers, scanId, look, override }: CheckIn): Case {
    const pass = listedPass(this.#state, passId)
    const remark = look ? undefined : override
    const marks = { scanId, look: look || undefined, remark }
    const facts = this.#factsOf(pass, pass.generation)
    return { direction, carrier: 'desk', facts, answers, override: !!remark, marks }
  }

  #physical(
    scan: Scan,
    read: Pick<ReadCode, 'code' | 'carrier' | 'fault'> & { facts?: Pick<PassFacts, 'passId' | 'generation'> },
  ): PhysicalRead {
    const { code, carrier, fault, facts } = read
    const status = facts && this.#state.guests.find(facts.passId)?.status
    return {
      place: [this.#state.head.door.id, scan.direction, !!scan.look, JSON.stringify(scan.answers)].join(),
      identity: [carrier, fault, status, facts?.generation, facts?.passId ?? code.slice(0, 200)].join(),
      texts: [...readingsOf(scan).map((reading) => reading.code), ...(facts ? [code] : [])],
      isUnknown: !facts,
      scanId: scan.scanId,
      tookMs: scan.reader?.tookMs ?? 0,
    }
  }

  #keepRead(read: PhysicalRead, deedId: string): void {
    const now = this.#state.clock()
    this.#reads = [{ ...read, deedId, firstAt: now, lastAt: now }, ...this.#reads.slice(0, MAX_READS)]
  }

  /** Repeating a scan's id repeats its verdict, unless that asked for steps. */
  #once(heard: Case, unseen: string[] = []): Answered<ScanAnswer> {
    const state = this.#state
    const { scanId, look, continues } = heard.marks
    const first = scanId ? state.deed(scanId) : undefined
    const later = first
      ? state.recentDeedsOn(heard.facts?.passId ?? '').filter((one) => one.scanId === scanId)
      : []
    for (const deed of [first, ...later])
      if (deed?.kind === 'verdict' && deed.reason !== 'step_needed')
        return { answer: this.#told(deed), deeds: [] }
    const { deed, steps } = judge(state, heard, scanId && !first ? scanId : this.#newId())
    const entry = unseenEntry(state, deed, unseen)
    if (entry) return { answer: { ...this.#told(entry), repeatOf: entry.scanId ?? entry.id }, deeds: [] }
    const answer = state.supposing((add) => (add([deed]), { ...this.#told(deed), steps }))
    this.#waiting.get(continues ?? '')?.deedIds.push(deed.id)
    if (steps && !look) this.#wait(answer, heard)
    return { answer, deeds: [deed] }
  }

  #wait({ id, continues = '', overrode }: ScanAnswer, heard: Case): void {
    const now = this.#state.clock()
    for (const [key, { until }] of this.#waiting) if (until <= now) this.#waiting.delete(key)
    // An override goes on only for the refusal that it set aside, and not for one that comes up meanwhile.
    const kept = { ...heard, override: false, excused: overrode, answers: undefined }
    const guest = this.#waiting.get(continues) ?? {
      heard: kept,
      until: now + MINUTES_TO_ANSWER * MINUTE,
      deedIds: [],
    }
    this.#waiting.set(id, guest)
  }

  #told(deed: KeptVerdict): ScanAnswer {
    const verdict = verdictOf(this.#state, deed, this.#staff)
    const hasParty = deed.passId && deed.reason !== 'wrong_event'
    return { ...verdict, party: hasParty ? partyOf(this.#state, deed.passId ?? '') : undefined }
  }
}
