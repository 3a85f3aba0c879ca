import type { z } from 'zod'
import type { Principal, Role } from '../access/access.ts'
import type { AnswerOf, Input } from '../api/call.ts'
import type { Clock } from '../base/clock.ts'
import { CheckIn, type GuestHistory, OWN_UNDO_MS, PartyCheckIn } from '../door/desk.ts'
import { Click } from '../door/occupancy.ts'
import { WHOLE_EVENT } from '../door/passages.ts'
import { Scan, StepAnswers } from '../door/verdict.ts'
import { NewRollCall, Ticks } from '../roll-call/roll-call.ts'
import { Search } from '../search/search.ts'
import type { CopyHead, CopyPulse, PassRow } from './copy.ts'
import { DoorState } from './door-state.ts'
import { type Answered, LocalKeeper, scanIdIn } from './local-keeper.ts'
import { LocalRoll } from './local-roll.ts'
import { DoorRefusal, notFound } from './refusal.ts'
import { prepareCurves } from './signers.ts'
import { isPassage, isUndoOf, type KeptDeed, verdictIdOf } from './standing.ts'
import { guestOf, historyOf, listedPass } from './telling.ts'

const LOCAL_ROUTES = [
  'POST /v1/locks/:id/scans',
  'POST /v1/locks/:id/check-ins',
  'POST /v1/locks/:id/party-check-ins',
  'POST /v1/locks/:id/verdicts/:verdictId/answers',
  'POST /v1/locks/:id/counts',
  'GET /v1/events/:id/guests',
  'GET /v1/passes/:id/history',
  'POST /v1/passes/:id/undo',
  'POST /v1/passes/:id/undo-own',
  'POST /v1/events/:id/roll-calls',
  'GET /v1/events/:id/running-roll-call',
  'GET /v1/events/:id/roll-calls/:rollCallId',
  'POST /v1/events/:id/roll-calls/:rollCallId/ticks',
  'POST /v1/events/:id/roll-calls/:rollCallId/end',
] as const
export type LocalRoute = (typeof LOCAL_ROUTES)[number]

type Answering = { [Name in LocalRoute]: (input: Input<Name>) => Answered<AnswerOf<Name>> }
type Seeing = { [Name in LocalRoute]?: (input: Input<Name>, answer: AnswerOf<Name>) => KeptDeed[] }
type Done = Pick<KeptDeed, 'id' | 'at' | 'lockId' | 'eventId' | 'area'>

export interface LocalDoorParts {
  /** The venue's time, as well as the phone can reckon it. */
  clock: Clock
  /** Letters, digits, `-` and `_`. */
  newId: () => string
  principal: Pick<Principal, 'name' | 'roles'>
}

function parsed<Schema extends z.ZodType>(schema: Schema, given: unknown): z.output<Schema> {
  const result = schema.safeParse(given ?? {})
  if (result.success) return result.data
  const [{ path = [], message = '' } = {}] = result.error.issues
  throw new DoorRefusal(400, 'invalid_request', `${path.join('.')}: ${message}`)
}

const only = <Answer>(answer: Answer): Answered<Answer> => ({ answer, deeds: [] })

/**
 * Answers a door's routes from a phone's copy, with the server's own `decide`. An answer changes nothing until its deeds
 * are committed, so the caller stores them first, and asks for no other answer in between.
 */
export class LocalDoor {
  readonly #state: DoorState
  readonly #keeper: LocalKeeper
  readonly #roll: LocalRoll
  readonly #parts: LocalDoorParts

  constructor(parts: LocalDoorParts) {
    this.#parts = parts
    this.#state = new DoorState(parts.clock)
    this.#keeper = new LocalKeeper(this.#state, parts.newId, parts.principal.name)
    this.#roll = new LocalRoll(this.#state, parts.newId, parts.principal.name)
  }

  static answers(name: string): name is LocalRoute {
    return (LOCAL_ROUTES as readonly string[]).includes(name)
  }

  /** How many are in the door's area. */
  get count(): number {
    return this.#state.inside()[0]
  }

  /** The rows stay, so another door's copy needs a new `LocalDoor`. */
  load(head: CopyHead): void {
    prepareCurves()
    this.#state.setHead(head)
  }

  /** The pulse's counts contain the rows that came with it, so they are applied together. */
  apply(rows: PassRow[], gone: string[] = [], pulse?: CopyPulse): void {
    this.#state.apply(rows, gone)
    if (pulse) this.#state.setPulse(pulse)
  }

  /** Lays deeds on top of the copy: new ones once they are stored, and all stored ones after a reload. */
  commit(deeds: KeptDeed[]): void {
    for (const deed of deeds) this.#state.add(deed)
  }

  /** For deeds that a computer had before the copy was last fetched. Until then, a row that contains one says so. */
  forget(deedIds: string[]): void {
    for (const id of deedIds) this.#state.forget(id)
  }

  /** Throws a `DoorRefusal` where the server would answer with an error. */
  answer<Name extends LocalRoute>(name: Name, input: Input<Name> & { id: string }): Answered<AnswerOf<Name>> {
    const { door, event } = this.#state.head
    const { id } = input
    if (name.includes('/locks/') && id !== door.id) throw notFound('door on this phone')
    if (name.includes('/events/') && id !== event.id) throw notFound('event on this phone')
    if (name.startsWith('POST')) this.#require('door:scan')
    return this.#answering[name](input)
  }

  /** What a computer's answer did, as deeds to commit until the copy has caught up. They are never handed in. */
  saw<Name extends LocalRoute>(
    name: Name,
    input: Input<Name> & { id: string },
    answer: AnswerOf<Name>,
  ): KeptDeed[] {
    const { id } = input
    if (name.includes('/locks/') && id !== this.#state.head.door.id) return []
    return this.#seeing[name]?.(input, answer) ?? []
  }

  readonly #answering: Answering = {
    'POST /v1/locks/:id/scans': ({ body }) => this.#keeper.scan(parsed(Scan, body)),
    'POST /v1/locks/:id/check-ins': ({ body }) => {
      if (body.override) this.#require('door:correct')
      return this.#keeper.checkIn(parsed(CheckIn, body))
    },
    'POST /v1/locks/:id/party-check-ins': ({ body }) => this.#keeper.checkInAll(parsed(PartyCheckIn, body)),
    'POST /v1/locks/:id/verdicts/:verdictId/answers': ({ verdictId, body }) =>
      this.#keeper.answerSteps(verdictId, parsed(StepAnswers, body)),
    'POST /v1/locks/:id/counts': ({ body }) => this.#doing(this.#click(body), () => ({ inside: this.count })),
    'GET /v1/events/:id/guests': ({ query }) => {
      const { q, limit } = parsed(Search, query)
      return only({ items: this.#state.guests.search(q, limit).map((pass) => guestOf(this.#state, pass)) })
    },
    'GET /v1/passes/:id/history': ({ id, query }) =>
      only(historyOf(this.#state, id, this.#parts.principal.name, query?.lockId ? undefined : WHOLE_EVENT)),
    'POST /v1/passes/:id/undo': ({ id, body }) => {
      this.#require('door:correct')
      return this.#undo(id, body.verdictId, false)
    },
    'POST /v1/passes/:id/undo-own': ({ id, body }) => this.#undo(id, body.verdictId, true),
    'POST /v1/events/:id/roll-calls': ({ body }) => {
      const { id = this.#parts.newId() } = parsed(NewRollCall, body)
      const joined = this.#roll.toJoin(id)
      if (joined) return only(joined)
      return this.#doing([{ ...this.#done(id), kind: 'roll-start' }], () => {
        const { started } = this.#roll.find(id)
        return { id, started }
      })
    },
    'GET /v1/events/:id/running-roll-call': () => only({ rollCall: this.#roll.toJoin() }),
    'GET /v1/events/:id/roll-calls/:rollCallId': ({ rollCallId, query }) =>
      only(this.#roll.read(rollCallId, query?.since)),
    'POST /v1/events/:id/roll-calls/:rollCallId/ticks': ({ rollCallId, body }) => {
      this.#roll.find(rollCallId)
      for (const { passId } of parsed(Ticks, body).ticks) listedPass(this.#state, passId)
      return { answer: undefined, deeds: this.#ticks(rollCallId, body) }
    },
    'POST /v1/events/:id/roll-calls/:rollCallId/end': ({ rollCallId }) => {
      const end: KeptDeed = { ...this.#done(), kind: 'roll-end', rollCallId }
      return this.#doing(this.#roll.find(rollCallId).ended ? [] : [end], () => this.#roll.count(rollCallId))
    },
  }

  readonly #seeing: Seeing = {
    'POST /v1/locks/:id/scans': ({ body }, verdict) => this.#keeper.saw(parsed(Scan, body), verdict),
    'POST /v1/locks/:id/check-ins': ({ body }, verdict) => this.#keeper.saw(parsed(CheckIn, body), verdict),
    'POST /v1/locks/:id/party-check-ins': ({ body: { scanId } }, { items }) =>
      items.flatMap((verdict) => {
        const { direction, pass: { id: passId } = { id: '' } } = verdict
        return this.#keeper.saw({ passId, direction, scanId: scanId && scanIdIn(scanId, passId) }, verdict)
      }),
    'POST /v1/locks/:id/verdicts/:verdictId/answers': ({ body }, verdict) => this.#keeper.saw(body, verdict),
    'POST /v1/locks/:id/counts': ({ body }) => (body.id ? this.#click(body) : []),
    'POST /v1/passes/:id/undo': ({ id, body }, history) => this.#sawUndo(id, body.verdictId, history),
    'POST /v1/passes/:id/undo-own': ({ id, body }, history) => this.#sawUndo(id, body.verdictId, history),
    'POST /v1/events/:id/roll-calls': (_, { id, started, ended }) =>
      ended ? [] : [{ ...this.#done(id), kind: 'roll-start', at: Date.parse(started.at) }],
    'POST /v1/events/:id/roll-calls/:rollCallId/ticks': ({ rollCallId, body }) =>
      this.#ticks(rollCallId, body),
    'POST /v1/events/:id/roll-calls/:rollCallId/end': ({ rollCallId }) => [
      { ...this.#done(), kind: 'roll-end', rollCallId },
    ],
  }

  #require(role: Role): void {
    if (!this.#parts.principal.roles.includes(role))
      throw new DoorRefusal(403, 'forbidden', `This needs the role ${role}.`)
  }

  #done(id = this.#parts.newId()): Done {
    const { head, area, clock } = this.#state
    return { id, at: clock(), lockId: head.door.id, eventId: head.event.id, area }
  }

  /** The answer is read as if the deeds were committed. */
  #doing<Answer>(deeds: KeptDeed[], read: () => Answer): Answered<Answer> {
    return { answer: this.#state.supposing((add) => (add(deeds), read())), deeds }
  }

  #click(body: unknown): KeptDeed[] {
    const { id, change, at, sentAt } = parsed(Click, body)
    if (id && this.#state.deed(id)) return []
    const done = this.#done(id)
    const age = at ? (sentAt ? Date.parse(sentAt) : done.at) - Date.parse(at) : 0
    return [{ ...done, kind: 'click', change, at: done.at - Math.max(0, age) }]
  }

  #ticks(rollCallId: string, body: unknown): KeptDeed[] {
    return parsed(Ticks, body)
      .ticks.filter(({ id }) => !this.#state.deed(id))
      .map(({ id, passId, safe }) => ({ ...this.#done(id), kind: 'tick', rollCallId, passId, safe }))
  }

  /** Alone, a phone can undo only what it has given or seen. */
  #undo(passId: string, verdictId: string, isOwnOnly: boolean): Answered<GuestHistory> {
    const deeds = this.#state.recentDeedsOn(passId)
    const verdict = deeds
      .filter((deed) => deed.kind === 'verdict')
      .find(({ id, loggedAs }) => verdictId === id || verdictId === loggedAs)
    if (!verdict) throw notFound('verdict on this phone')
    const isUndone = deeds.some((deed) => deed.kind === 'undo' && isUndoOf(deed, verdict))
    const isRecent = Math.abs(this.#state.clock() - verdict.at) <= OWN_UNDO_MS
    if (isOwnOnly && (verdict.carrier !== 'desk' || !(isRecent || isUndone))) {
      const message = 'You can take back only your own check-in, within two minutes. Ask the desk.'
      throw new DoorRefusal(403, 'forbidden', message)
    }
    if (!isPassage(verdict))
      throw new DoorRefusal(409, 'nothing_to_undo', 'Only an entry or an exit can be undone.')
    const undo: KeptDeed = {
      ...{ ...this.#done(), kind: 'undo', passId, verdictId: verdictIdOf(verdict) },
      ...{ undoes: verdict.direction, area: verdict.area },
    }
    return this.#doing(isUndone ? [] : [undo], () =>
      historyOf(this.#state, passId, this.#parts.principal.name),
    )
  }

  #sawUndo(passId: string, verdictId: string, { verdicts }: GuestHistory): KeptDeed[] {
    const deeds = this.#state.recentDeedsOn(passId)
    if (deeds.some((deed) => deed.kind === 'undo' && deed.verdictId === verdictId)) return []
    const own = deeds.find((deed) => deed.id === verdictId)
    const verdict = own?.kind === 'verdict' ? own : verdicts.find(({ id }) => id === verdictId)
    // Another door's area is not known here, so its undoing waits for the copy.
    if (verdict?.lockId !== this.#state.head.door.id) return []
    return [{ ...this.#done(), kind: 'undo', passId, verdictId, undoes: verdict.direction }]
  }
}
