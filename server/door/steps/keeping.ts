import { askingOf, asksAnything, OVERTAKING, type PastAnswer } from '../../../shared/door/asking.ts'
import type { Case } from '../case.ts'
import type { Outcome } from '../outcome.ts'
import type { AnswerLog } from './answer-log.ts'

/** Reads nothing at a door that asks nothing. */
export function pastAnswers(
  log: AnswerLog,
  heard: Case,
  passId = heard.strangerId,
): PastAnswer[] | undefined {
  const { door, event } = heard.eventDoor
  if (!passId || heard.shown.direction === 'out' || !asksAnything(door)) return undefined
  return log.past(heard.tenant, event.id, passId)
}

/** Keeps the answers that came with a verdict, inside its transaction. An entry uses them, and the earlier ones. */
export function keepAnswers(
  log: AnswerLog,
  { tenant, eventDoor, shown, marks, strangerId }: Case,
  { passId = strangerId, decision, reason, evidence, history }: Outcome,
  { id, at }: { id: string; at: number },
): void {
  const isEntry = decision === 'admit'
  const wasAsked = reason === 'step_needed' || (!!marks.continues && OVERTAKING.includes(reason))
  if (!passId || marks.look || !(isEntry || wasAsked)) return
  const { by = '', byGuest = false } = shown.answering ?? {}
  const taking = { eventId: eventDoor.event.id, lockId: eventDoor.door.id, passId, at, by, byGuest }
  log.keep(tenant, taking, askingOf(evidence, eventDoor, history, at), isEntry ? id : undefined)
}
