import { setImmediate as nextTurn } from 'node:timers/promises'
import type { Principal } from '../../shared/access/access.ts'
import type { PassFacts } from '../../shared/codes/code-header.ts'
import { readingsOf } from '../../shared/codes/repair/repair.ts'
import { VENUE_ISSUER } from '../../shared/credentials/trust.ts'
import { isAgeDoor } from '../../shared/door/age-query.ts'
import type { AgeClaim } from '../../shared/door/age.ts'
import { admittedAt, type Decision, type EventDoor } from '../../shared/door/decide.ts'
import type { CheckIn, PartyCheckIn } from '../../shared/door/desk.ts'
import { type Answers, MINUTES_TO_ANSWER } from '../../shared/door/steps.ts'
import type { Scan, ScanAnswer, StepAnswers, Verdict } from '../../shared/door/verdict.ts'
import { ApiError } from '../base/errors.ts'
import { newId } from '../base/random.ts'
import { Signal } from '../base/signal.ts'
import type { CodeReader } from '../passes/code-reader.ts'
import { factsOf } from '../passes/guest-list.ts'
import { factsInCredential } from '../passes/pass-credential.ts'
import type { Presentation } from '../verifier/presentation.ts'
import {
  AT_THE_DESK,
  AT_THE_DOOR,
  type Audience,
  audienceOf,
  mayName,
  type ScannedBy,
  scannedByOf,
} from './audience.ts'
import type { Case } from './case.ts'
import type { Shown } from './evidence.ts'
import type { HeadCount } from './head-counts.ts'
import { Judge, type JudgeParts } from './judge.ts'
import { loginDoor } from './login-door.ts'
import { Repeats } from './repeats.ts'
import { Retries } from './retries.ts'
import { answeringAt } from './steps/answering.ts'
import { type WaitingGuest, WaitingGuests } from './steps/waiting-guests.ts'

interface Parts extends JudgeParts {
  codeReader: CodeReader
}

/** How a wallet's answer is to be taken. */
export interface WalletWay extends Pick<Verdict, 'direction' | 'look' | 'login'> {
  audience?: Audience
}

/** The ways in. Each turns what it was given into evidence for the judge. */
export class Doorkeeper {
  readonly announced: Judge['announced']
  readonly recording: Judge['recording']
  readonly timed: Judge['timed']
  /** Emits each announced verdict, with the screens that should show it. */
  readonly given = new Signal<{ verdict: Verdict; audience: Audience }>()
  /** Emits the readings of each code that was unknown. They are in no verdict and no log. */
  readonly puzzled = new Signal<{ tenant: string; verdictId: string; codes: string[] }>()
  readonly #parts: Parts
  readonly #judge: Judge
  readonly #repeats: Repeats
  readonly #retries: Retries
  readonly #waiting: WaitingGuests

  constructor(parts: Parts) {
    const { clock, verdictLog } = parts
    this.#parts = parts
    this.#judge = new Judge(parts)
    this.announced = this.#judge.announced
    this.recording = this.#judge.recording
    this.timed = this.#judge.timed
    this.#waiting = new WaitingGuests(clock)
    this.#repeats = new Repeats(clock)
    this.#retries = new Retries({ clock, verdictLog, judge: (heard) => this.#judge.judge(heard) })
  }

  async scan(tenant: string, lockId: string, scan: Scan, audience = AT_THE_DOOR): Promise<ScanAnswer> {
    const { direction, scanId, reader, screen, unseen, answers } = scan
    const look = scan.look || undefined
    const eventDoor = this.eventDoor(tenant, lockId)
    return this.#retries.once(tenant, lockId, scan, () => {
      const { code, carrier, facts, fault } = this.#parts.codeReader.read(
        tenant,
        scan,
        admittedAt(eventDoor.event),
      )
      const scanner: ScannedBy | undefined = reader && { kind: 'scanner', name: reader.name }
      const marks = { scanId, look, reader: reader?.name, scannedBy: audience.scannedBy ?? scanner }
      const answering = answeringAt(eventDoor.door, answers, audience.scannedBy)
      const heard = { tenant, eventDoor, shown: { direction, carrier, facts, fault, answering }, marks }
      const decide = (): Promise<ScanAnswer> => {
        const answer = this.#judgeTry(heard, audience, unseen)
        return fault === 'unknown_code'
          ? answer.then((verdict) => this.#puzzle(tenant, scan, verdict))
          : answer
      }
      if (!reader) return decide()
      // The status is part of a read's identity, so that a read after a revocation is no repeat.
      const status = facts && this.#parts.passStates.get(tenant, facts.passId).status
      const read = {
        place: [tenant, lockId, direction, look, answers && JSON.stringify(answers)].join(),
        // A read is identified by its pass, because a rotating code's text changes while it is held up.
        identity: [carrier, fault, status, facts?.generation, facts?.passId ?? code.slice(0, 200)].join(),
        texts: [...readingsOf(scan).map((reading) => reading.code), ...(facts ? [code] : [])],
        isUnknown: !facts,
      }
      return this.#repeats.answer({ ...read, screen, scanId, tookMs: reader.tookMs }, decide)
    })
  }

  present(
    tenant: string,
    lockId: string,
    presentation: Presentation,
    { direction, look, login, audience = AT_THE_DOOR }: WalletWay,
  ): Promise<Verdict> {
    const eventDoor = this.eventDoor(tenant, lockId)
    const [first] = presentation.credentials
    // The issuer is checked here too, because the door may have lost its query while the guest answered.
    const isOwn = first?.issuerId === VENUE_ISSUER
    const read = eventDoor.door.credentialQuery
      ? this.#parts.holders.read(tenant, eventDoor.door, presentation)
      : { fault: presentation.fault?.reason, facts: isOwn ? factsInCredential(first.claims) : undefined }
    const heard: Case = {
      tenant,
      eventDoor: login ? loginDoor(eventDoor) : eventDoor,
      shown: { ...read, direction, carrier: 'wallet' },
      marks: { look, login, scannedBy: audience.scannedBy, quiet: first ? undefined : true },
      strangerId: newId(),
    }
    return this.#give(heard, audience)
  }

  async checkIn(principal: Principal, lockId: string, checkIn: CheckIn): Promise<ScanAnswer> {
    const { passId, direction, scanId, look, override, unseen, answers } = checkIn
    const { tenant, name } = principal
    const eventDoor = this.eventDoor(tenant, lockId)
    return this.#retries.once(tenant, lockId, checkIn, () => {
      const facts = this.#factsOf(tenant, passId)
      const overriding = override && !look ? { principal, remark: override } : undefined
      const marks = { scanId, look: look || undefined, by: name, scannedBy: scannedByOf(principal) }
      const answering = answeringAt(eventDoor.door, answers, marks.scannedBy)
      const shown: Shown = { direction, carrier: 'desk', facts, override: !!overriding, answering }
      return this.#judgeTry({ tenant, eventDoor, shown, marks, override: overriding }, AT_THE_DESK, unseen)
    })
  }

  /** For a guest who has proved on a kiosk screen that the pass is theirs. */
  async selfCheckIn(
    principal: Principal,
    lockId: string,
    passId: string,
    { scanId, screen, unseen }: Pick<Scan, 'scanId' | 'screen' | 'unseen'>,
  ): Promise<ScanAnswer> {
    const audience = audienceOf(principal, screen)
    const heard = this.#selfCase(principal.tenant, lockId, passId, { scanId, scannedBy: audience.scannedBy })
    return this.#retries.once(principal.tenant, lockId, { scanId }, () =>
      this.#judgeTry(heard, audience, unseen),
    )
  }

  /** What `selfCheckIn` would say. Nothing is written. */
  foresee(tenant: string, lockId: string, passId: string): Decision {
    return this.#judge.foresee(this.#selfCase(tenant, lockId, passId, {}))
  }

  /** A check-in for a pass that `issue` makes only if the door admits. */
  async walkUp(
    principal: Principal,
    lockId: string,
    { facts, answers, issue }: { facts: PassFacts; answers?: Answers; issue: Case['issue'] },
  ): Promise<Verdict> {
    const { tenant, name } = principal
    const eventDoor = this.eventDoor(tenant, lockId)
    const marks = { by: name, scannedBy: scannedByOf(principal) }
    const answering = answeringAt(eventDoor.door, answers, marks.scannedBy)
    const shown: Shown = { direction: 'in', carrier: 'desk', facts, answering }
    return this.#give({ tenant, eventDoor, shown, marks, issue }, AT_THE_DESK)
  }

  /** Judges what a verdict with `step_needed` was given for again, by the door and the pass as they are now. */
  async answer(
    principal: Principal,
    lockId: string,
    verdictId: string,
    given: StepAnswers,
  ): Promise<ScanAnswer> {
    const { tenant } = principal
    const eventDoor = this.eventDoor(tenant, lockId)
    return this.#retries.once(tenant, lockId, given, () => {
      const guest = this.waitingFor(principal, lockId, verdictId)
      const { heard } = guest
      const answering = answeringAt(eventDoor.door, given.answers, scannedByOf(principal))
      const marks = { ...heard.marks, scanId: given.scanId, continues: verdictId }
      // The verdict shows where the guest was asked, whoever answers.
      const isAtDesk = guest.audience.screen === AT_THE_DESK.screen
      const audience = isAtDesk && given.screen ? audienceOf(principal, given.screen) : guest.audience
      return guest.inTurn(() =>
        this.#give({ ...heard, eventDoor, shown: { ...heard.shown, answering }, marks }, audience),
      )
    })
  }

  /** As `answer`, by what an ID in the guest's wallet says. `principal` showed them the QR code. */
  answerById(principal: Principal, lockId: string, verdictId: string, age: AgeClaim[]): Promise<Verdict> {
    const eventDoor = this.eventDoor(principal.tenant, lockId)
    const guest = this.waitingFor(principal, lockId, verdictId)
    const { heard, audience } = guest
    const shown = { ...heard.shown, age, answering: { answers: {}, by: 'Wallet', byGuest: true } }
    const marks = { ...heard.marks, scanId: undefined, continues: verdictId }
    return guest.inTurn(() => this.#give({ ...heard, eventDoor, shown, marks }, audience))
  }

  waitingFor(principal: Principal, lockId: string, verdictId: string): WaitingGuest {
    const guest = this.#waiting.find(principal.tenant, lockId, verdictId)
    if (guest && mayName(principal, guest.audience)) return guest
    const message = `No such verdict is waiting for answers. It waits ${MINUTES_TO_ANSWER} minutes. Show the pass again.`
    throw new ApiError(404, 'not_found', message)
  }

  /** At an age door, staff's word stands in for an ID in a wallet. */
  async idSeen(principal: Principal, lockId: string, { scanId }: Pick<Scan, 'scanId'>): Promise<ScanAnswer> {
    const { tenant, name } = principal
    const eventDoor = this.eventDoor(tenant, lockId)
    const { door } = eventDoor
    if (!isAgeDoor(door) || !door.minimumAge)
      throw new ApiError(
        400,
        'invalid_request',
        'This door asks for more than an ID. Confirm the step "age".',
      )
    const shown: Shown = {
      direction: 'in',
      carrier: 'desk',
      holder: { name: '', status: 'valid', relied: [] },
      age: [{ over: door.minimumAge, is: true }],
    }
    const marks = { scanId, by: name, scannedBy: scannedByOf(principal) }
    return this.#retries.once(tenant, lockId, { scanId }, () =>
      this.#give({ tenant, eventDoor, shown, marks, strangerId: newId() }, AT_THE_DESK),
    )
  }

  /** Each guest has a scan id of their own, so a request that is sent again finishes what the first began. */
  async checkInAll(
    principal: Principal,
    lockId: string,
    { passIds, direction, scanId, answers, unseen = [] }: PartyCheckIn,
  ): Promise<ScanAnswer[]> {
    this.eventDoor(principal.tenant, lockId)
    for (const passId of passIds) this.#parts.guestList.get(principal.tenant, passId)
    const verdicts = new Map<string, ScanAnswer>()
    for (const passId of new Set(passIds)) {
      const own = (id: string): string => `${id} ${passId}`
      const checkIn = { passId, direction, answers, scanId: scanId && own(scanId), unseen: unseen.map(own) }
      verdicts.set(passId, await this.checkIn(principal, lockId, checkIn))
      // Other doors are answered in between.
      await nextTurn()
    }
    return [...verdicts.values()]
  }

  eventDoor(tenant: string, lockId: string): EventDoor {
    const door = this.#parts.doors.getShared(tenant, lockId)
    return { door, event: this.#parts.events.getShared(tenant, door.eventId) }
  }

  headCount(eventDoor: EventDoor): HeadCount {
    return this.#judge.headCount(eventDoor)
  }

  #factsOf(tenant: string, passId: string): PassFacts {
    const { guestList, passStates } = this.#parts
    return factsOf(guestList.get(tenant, passId), passStates.get(tenant, passId).generation)
  }

  #selfCase(tenant: string, lockId: string, passId: string, marks: Case['marks']): Case {
    const shown: Shown = { direction: 'in', carrier: 'self', facts: this.#factsOf(tenant, passId) }
    return { tenant, eventDoor: this.eventDoor(tenant, lockId), shown, marks }
  }

  #puzzle(tenant: string, scan: Scan, verdict: ScanAnswer): ScanAnswer {
    this.puzzled.emit({ tenant, verdictId: verdict.id, codes: readingsOf(scan).map(({ code }) => code) })
    return verdict
  }

  #judgeTry(heard: Case, audience: Audience, unseen: string[] = []): Promise<ScanAnswer> {
    return this.#retries.judge(heard, unseen, () => this.#give(heard, audience))
  }

  async #give(heard: Case, audience: Audience): Promise<Verdict> {
    const verdict = await this.#judge.judge(heard)
    if (verdict.look) return verdict
    if (verdict.reason === 'step_needed') this.#waiting.add(verdict, heard, audience)
    this.given.emit({ verdict, audience: { ...audience, scanId: heard.marks.scanId } })
    return verdict
  }
}
