import { MINUTE, toIso } from '../base/clock.ts'
import { tierTag } from '../codes/tier-tag.ts'
import type { VenueEvent } from '../events/events.ts'
import { eventDay, wallClock } from '../events/wall-clock.ts'
import type { Fields } from '../passes/fields.ts'
import { isAgeDoor } from './age-query.ts'
import { type AgeClaim, isOldEnough, provesAge } from './age.ts'
import type { Door } from './doors.ts'
import { areaKey } from './rules.ts'
import {
  AGE_STEP_ID,
  type Answer,
  type Answers,
  isStaffOnly,
  MINUTES_TO_ANSWER,
  type OpenStep,
  PaidBy,
  type Step,
  type StepKind,
} from './steps.ts'
import type { Direction, Reason } from './verdict.ts'

/** The door can fill up or close while a guest pays. What they were asked for and gave must not be lost. */
export const OVERTAKING: Reason[] = ['at_capacity', 'outside_hours', 'list_closed', 'no_contact']

/** What steps and the minimum age go by. */
interface Guest {
  tierTag: string
  lists?: { name: string }[]
  fields?: Fields
}

interface Place {
  door: Door
  event: VenueEvent
}

/** The answers that come with a pass. */
export interface Answering {
  answers: Answers
  /** They were given on a screen that faces the guests. */
  byGuest: boolean
}

/** An answer that a guest gave earlier at this event, and whose entry was not undone. */
export interface PastAnswer {
  id: string
  stepId: string
  kind: StepKind
  text: string
  at: number
  /** The guest has come in with it. */
  isUsed: boolean
}

/** Each of a guest's steps is in one of these. */
export interface Asking {
  open: OpenStep[]
  taken: { step: Step; answer: Exclude<Answer, false> }[]
  standing: PastAnswer[]
}

type AskedStep = Step & Pick<OpenStep, 'minimumAge'>

export function asksAnything({ steps, minimumAge }: Door): boolean {
  return !!minimumAge || steps?.length > 0
}

function ageStep(minimumAge: number): AskedStep {
  return { id: AGE_STEP_ID, kind: 'confirm', text: `ID seen (${minimumAge}+)`, minimumAge }
}

function fieldNamed({ fields = {} }: Guest, label: string): string | undefined {
  return Object.entries(fields).find(([own]) => areaKey(own) === areaKey(label))?.[1]
}

/** A birthday begins at midnight on the event's clock. */
function dateAt({ timeZone }: VenueEvent, now: number): string {
  return toIso(wallClock(now, timeZone)).slice(0, 10)
}

/** Whether what IDs say proves the door's minimum age. Undefined if it does not tell. */
export function ageByIds(
  age: AgeClaim[] | undefined,
  { door, event }: Place,
  now: number,
): boolean | undefined {
  return age && door.minimumAge ? provesAge(age, door.minimumAge, dateAt(event, now)) : undefined
}

/** Undefined if the door cannot tell. */
export function meetsMinimumAge(pass: Guest, { door, event }: Place, now: number): boolean | undefined {
  if (!door.minimumAge) return true
  const born = door.birthDateField ? fieldNamed(pass, door.birthDateField) : undefined
  return isOldEnough(born, door.minimumAge, dateAt(event, now))
}

function isFor(pass: Guest, { tiers = [], lists = [], field }: Step): boolean {
  if (tiers.length > 0 && !tiers.map(tierTag).includes(pass.tierTag)) return false
  const asked = lists.map(areaKey)
  if (asked.length > 0 && !pass.lists?.some(({ name }) => asked.includes(areaKey(name)))) return false
  if (!field) return true
  const text = fieldNamed(pass, field.label)
  return !!text && (field.value === undefined || areaKey(text) === areaKey(field.value))
}

function stillAnswers(past: PastAnswer, step: AskedStep, { event }: Place, now: number): boolean {
  if (past.stepId !== step.id || past.kind !== step.kind) return false
  // Nobody has accepted a waiver's new wording, and an ID that showed 18 need not show 21.
  if ((step.kind === 'waiver' || step.minimumAge) && past.text !== step.text) return false
  if (step.once) return true
  if (past.isUsed) return false
  // Nobody pays twice for one entry. Other answers wait for their entry until the day ends.
  if (step.kind === 'payment' || Math.abs(now - past.at) <= MINUTES_TO_ANSWER * MINUTE) return true
  return eventDay(past.at, event) === eventDay(now, event)
}

function choiceIn({ choices }: Step, text: string): string | undefined {
  return choices?.find((choice) => areaKey(choice) === areaKey(text))
}

/** What the step takes, if this answer is not that. */
function problemWith(step: Step, answer: Exclude<Answer, false>): string | undefined {
  const text = typeof answer === 'string' ? answer.trim() : ''
  switch (step.kind) {
    case 'confirm':
      return answer === true ? undefined : 'must be true'
    case 'payment':
      return answer === true || PaidBy.safeParse(answer).success ? undefined : 'must be true, cash or card'
    case 'waiver':
      return typeof answer !== 'string' || text ? undefined : 'must be true, a typed name or a signature'
    case 'question':
      if (!step.choices?.length) return text ? undefined : 'must be text that is not empty'
      return choiceIn(step, text) ? undefined : `must be one of ${step.choices.join(', ')}`
  }
}

function answerTo(step: Step, answering: Answering | undefined): Exclude<Answer, false> | undefined {
  if (!answering || !Object.hasOwn(answering.answers, step.id)) return undefined
  const answer = answering.answers[step.id]
  return answer === false || (answering.byGuest && isStaffOnly(step)) ? undefined : answer
}

/** The first answer that does not fit its step. It does not depend on the guest, so a party is checked beforehand. */
export function misfitAmong(
  answering: Answering,
  door: Door,
): { stepId: string; problem: string } | undefined {
  for (const step of door.minimumAge ? [ageStep(door.minimumAge), ...door.steps] : door.steps) {
    const answer = answerTo(step, answering)
    const problem = answer === undefined ? undefined : problemWith(step, answer)
    if (problem) return { stepId: step.id, problem }
  }
  return undefined
}

/** Whom a step is for stays behind, since it would tell the queue about the guest's fields. */
function opened(step: AskedStep): OpenStep {
  const { id, kind, text, choices, amount, minimumAge } = step
  return { id, kind, text, choices, amount, minimumAge, staffOnly: isStaffOnly(step) || undefined }
}

/** Where a guest who is coming in stands with the door's steps. */
export function askingOf(
  {
    pass,
    direction,
    answering,
    age,
  }: { pass?: Guest; direction: Direction; answering?: Answering; age?: AgeClaim[] },
  place: Place,
  { answers = [] }: { answers?: PastAnswer[] },
  now: number,
): Asking {
  const { door } = place
  const asking: Asking = { open: [], taken: [], standing: [] }
  if (!pass || direction === 'out' || !asksAnything(door)) return asking
  const steps: AskedStep[] = door.steps.filter((step) => isFor(pass, step))
  if (door.minimumAge && !isAgeDoor(door) && meetsMinimumAge(pass, place, now) === undefined)
    steps.unshift(ageStep(door.minimumAge))
  for (const step of steps) {
    const past = answers.find((one) => stillAnswers(one, step, place, now))
    const answer = step.minimumAge && ageByIds(age, place, now) ? true : answerTo(step, answering)
    if (past) asking.standing.push(past)
    else if (answer === undefined || problemWith(step, answer)) asking.open.push(opened(step))
    else if (typeof answer !== 'string') asking.taken.push({ step, answer })
    else asking.taken.push({ step, answer: choiceIn(step, answer) ?? answer.trim() })
  }
  return asking
}
