import { MINUTE, toIso } from '../base/clock.ts'
import type { PassFacts } from '../codes/code-header.ts'
import { askingOf, asksAnything, misfitAmong, OVERTAKING } from '../door/asking.ts'
import { decide, type Decision, entriesLeftAt, type Evidence, type History, visitTo } from '../door/decide.ts'
import type { Answers, OpenStep } from '../door/steps.ts'
import { MAX_UNSEEN_AGE, OWN_DOING } from '../door/unseen.ts'
import { NO_ENTRIES } from '../door/visit.ts'
import { genuinePassOf } from './copied-pass.ts'
import { contains, type CopiedPass, type CopiedVisit, undoingOf } from './copy.ts'
import { MAX_KNOWN } from './deeds.ts'
import type { DoorState } from './door-state.ts'
import { DoorRefusal } from './refusal.ts'
import { isPassage, isUndoOf, type KeptDeed, type KeptVerdict, standingOf } from './standing.ts'

const ADMIT: Decision = { decision: 'admit', reason: 'ok' }

/** One scan or check-in at the phone. */
export interface Case extends Pick<Evidence, 'direction' | 'carrier' | 'fault' | 'override' | 'excused'> {
  facts?: PassFacts
  answers?: Answers
  marks: Pick<KeptVerdict, 'scanId' | 'look' | 'reader' | 'continues' | 'remark'>
}

export interface Judged {
  deed: KeptVerdict
  steps?: OpenStep[]
}

function evidenceOf(state: DoorState, { facts, answers, marks, ...shown }: Case, now: number): Evidence {
  const { head, guests } = state
  const answering = answers && { answers, byGuest: false }
  const misfit = answering && misfitAmong(answering, head.door)
  if (misfit) throw new DoorRefusal(400, 'invalid_request', `answers.${misfit.stepId}: ${misfit.problem}`)
  // Only a computer can check a card.
  if (head.door.credentialQuery && shown.direction === 'in' && !shown.override) shown.fault = 'no_contact'
  return { ...shown, answering, pass: facts && genuinePassOf(head, facts, guests.find(facts.passId), now) }
}

/** A request can get to the server, and its entry into the copy, while its answer is still on the way. */
function wasAdmitted(
  { head, clock }: DoorState,
  { direction, marks }: Case,
  pass?: CopiedPass,
  last?: CopiedVisit,
): boolean {
  const { scanId, look } = marks
  if (!scanId || look || !contains(pass?.marks, scanId) || contains(pass?.marks, undoingOf(scanId)))
    return false
  if (direction === 'out' || !asksAnything(head.door)) return true
  // A verdict that asked for steps is marked too.
  return last?.lockId === head.door.id && clock() - last.cameAt < MINUTE
}

/**
 * The server can admit a new ticket that this phone called unknown. The guest was turned away, and the hand-in will
 * take that entry back, so it counts as undone already.
 */
function overruled(state: DoorState, pass?: CopiedPass): KeptDeed[] {
  // A verdict that asked for steps is marked too, and made no entry.
  if (!pass?.marks || asksAnything(state.head.door)) return []
  return state.deedsOn('').flatMap((deed): KeptDeed[] => {
    if (deed.kind !== 'verdict' || deed.look || !contains(pass.marks, deed.id)) return []
    const { id, at, lockId, eventId, area, direction } = deed
    return [
      { kind: 'undo', id, at, lockId, eventId, area, passId: pass.id, verdictId: id, undoes: direction },
    ]
  })
}

/** What the door says by the phone's own knowledge. Nothing changes. */
export function judge(state: DoorState, heard: Case, id: string): Judged {
  const { head, area } = state
  const { door, event } = head
  const { direction, carrier, facts, marks } = heard
  const at = state.clock()
  const evidence = evidenceOf(state, heard, at)
  const pass = facts && state.guests.find(facts.passId)
  const standing =
    facts && standingOf(head, pass, [...overruled(state, pass), ...state.deedsOn(facts.passId)])
  const visits = state.dated(standing?.visits ?? [])
  const last = visitTo(area, visits)
  const history: History = {
    visits,
    today: last?.cameToday ? last.thatDay : NO_ENTRIES,
    inside: door.rules.capacity === null ? 0 : state.inside()[0],
    isPartial: !marks.look,
    answers: standing?.answers,
  }
  const { steps, flag, ...decision } = wasAdmitted(state, heard, pass, last)
    ? ADMIT
    : decide(evidence, head, history, at)
  const { reason, overrode } = decision
  const isAdmit = decision.decision === 'admit'
  const deed: KeptVerdict = {
    ...{ kind: 'verdict', id, at, lockId: door.id, eventId: event.id, area, direction, carrier },
    ...{
      ...decision,
      ...marks,
      passId: facts?.passId,
      remark: isAdmit && overrode ? marks.remark : undefined,
    },
  }
  if (last && (reason === 'already_used' || reason === 'too_soon')) {
    const lockName = head.doors.find((one) => one.id === last.lockId)?.name ?? ''
    deed.earlierEntry = { at: toIso(last.cameAt), lockName }
  }
  if (marks.look || !standing) return { deed, steps }
  if (isAdmit)
    deed.knew = {
      upTo: pass?.knew,
      told: standing.told.slice(-MAX_KNOWN),
    }
  if (isAdmit && direction === 'in') {
    deed.allowance = entriesLeftAt(head, history)
    if (carrier !== 'desk') deed.generation = facts.generation
  }
  const wasAsked = reason === 'step_needed' || (!!marks.continues && OVERTAKING.includes(reason))
  const { taken } = askingOf(evidence, head, history, at)
  if ((isAdmit || wasAsked) && taken.length > 0)
    deed.taken = taken.map(({ step: { id, kind, text, amount }, answer }) => ({
      step: { id, kind, text, amount },
      answer,
    }))
  return { deed, steps }
}

/** The pass's last entry or exit, if it was stored but never shown, and the door would still allow it. */
export function unseenEntry(state: DoorState, anew: KeptVerdict, unseen: string[]): KeptVerdict | undefined {
  if (unseen.length === 0 || !anew.passId || anew.look || !OWN_DOING.includes(anew.reason)) return undefined
  const deeds = state.recentDeedsOn(anew.passId)
  const last = deeds.filter((deed) => deed.kind === 'verdict').findLast(isPassage)
  if (last?.direction !== anew.direction || anew.at - last.at > MAX_UNSEEN_AGE) return undefined
  const isUndone = deeds.some((deed) => deed.kind === 'undo' && isUndoOf(deed, last))
  return !isUndone && unseen.includes(last.scanId ?? last.id) ? last : undefined
}
