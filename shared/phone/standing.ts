import type { PastAnswer } from '../door/asking.ts'
import { WHOLE_EVENT } from '../door/passages.ts'
import type { Direction } from '../door/verdict.ts'
import { type EntryCounts, NO_ENTRIES } from '../door/visit.ts'
import { eventDay } from '../events/wall-clock.ts'
import { pastAnswersOf } from './copied-pass.ts'
import { contains, type CopiedPass, type CopiedVisit, type CopyHead, undoingOf } from './copy.ts'
import type { Deed, UndoDeed, VerdictDeed } from './deeds.ts'

/** What only the phone needs of a deed. A computer ignores these. */
interface OwnNotes {
  /** The key of the door's area. */
  area?: string
  /** The request's, where the deed's id is another. */
  scanId?: string
  /** On a computer's verdict that this phone has seen: its id there. */
  loggedAs?: string
  /** On an undoing: the way that the guest had gone. */
  undoes?: Direction
}

export type KeptDeed = Deed & OwnNotes
export type KeptVerdict = VerdictDeed & OwnNotes
type KeptUndo = UndoDeed & OwnNotes

/** A pass's past: its row, with the deeds on top that the row does not contain yet. */
export interface Standing {
  visits: CopiedVisit[]
  /** Newest first. */
  answers: PastAnswer[]
  /** The ids of the entries and exits on top. */
  told: string[]
  safe?: { rollCallId: string; at: number; by?: string }
}

export const verdictIdOf = ({ id, loggedAs = id }: KeptVerdict): string => loggedAs
export const isPassage = ({ decision, look }: VerdictDeed): boolean => decision === 'admit' && !look
export const isUndoOf = ({ verdictId }: UndoDeed, { id, loggedAs }: KeptVerdict): boolean =>
  verdictId === id || verdictId === loggedAs

function plus({ entries, returns, overnights }: EntryCounts, change: Partial<EntryCounts>): EntryCounts {
  return {
    entries: entries + (change.entries ?? 0),
    returns: returns + (change.returns ?? 0),
    overnights: overnights + (change.overnights ?? 0),
  }
}

/** Counts as the server's `Visits` does. Leaving the event leaves its inner areas too. */
function afterPassage({ event }: CopyHead, visits: CopiedVisit[], deed: KeptVerdict): CopiedVisit[] {
  const { area = WHOLE_EVENT, direction, at, lockId } = deed
  if (direction === 'out') {
    // An exit ends no entry that came after it, at another door.
    const ends = (visit: CopiedVisit): boolean =>
      (area === WHOLE_EVENT || visit.area === area) && visit.cameAt <= at
    return visits.map((visit) => (ends(visit) ? { ...visit, hasLeft: true } : visit))
  }
  const last = visits.find((visit) => visit.area === area)
  const isSameDay = !!last && eventDay(last.cameAt, event) === eventDay(at, event)
  const returns = last?.hasLeft ? 1 : 0
  const visit: CopiedVisit = {
    ...{ area, hasLeft: false, cameAt: at, lockId },
    ...plus(last ?? NO_ENTRIES, { entries: 1, returns, overnights: last && !returns && !isSameDay ? 1 : 0 }),
    // Coming back after yesterday's exit uses one of today's entries.
    thatDay: isSameDay ? plus(last.thatDay, { entries: 1, returns }) : plus(NO_ENTRIES, { entries: 1 }),
  }
  return [
    ...visits.filter((other) => other !== last),
    last && last.cameAt > at ? withEarlierEntry(last, isSameDay) : visit,
  ]
}

/** The pass has come in at another door since. Without the order of all its passages, this counts as no return. */
function withEarlierEntry(last: CopiedVisit, isSameDay: boolean): CopiedVisit {
  return {
    ...last,
    ...plus(last, { entries: 1 }),
    thatDay: plus(last.thatDay, { entries: Number(isSameDay) }),
  }
}

/**
 * Takes back a passage that the row contains. A row has only totals, so the last entry is taken for a return if any
 * was one. That is exact for a first entry, and the next contact puts the rest right.
 */
function afterUndo(
  pass: CopiedPass | undefined,
  visits: CopiedVisit[],
  { area, undoes }: KeptUndo,
): CopiedVisit[] {
  return visits.flatMap((visit) => {
    if (visit.area !== area) return visit
    if (undoes === 'out') return { ...visit, hasLeft: false }
    if (visit.entries <= 1) return []
    const less = (counts: EntryCounts): EntryCounts =>
      plus(counts, { entries: -1, returns: -Math.sign(counts.returns) })
    const cameAt = visit.thatDay.entries > 1 ? visit.cameAt : (pass?.arrivedAt ?? visit.cameAt)
    const thatDay = visit.thatDay.entries > 1 ? less(visit.thatDay) : visit.thatDay
    return { ...visit, ...less(visit), thatDay, cameAt, hasLeft: visit.returns > 0 }
  })
}

/** An entry uses the answers that wait for it, and they are void if it is undone. */
function answersAfter(past: PastAnswer[], deed: KeptVerdict, isUndone: boolean): PastAnswer[] {
  const given = (deed.taken ?? []).map(({ step: { id: stepId, kind, text } }) => ({
    ...{ id: `${deed.id} ${stepId}`, stepId, kind, text },
    ...{ at: deed.at, isUsed: false },
  }))
  const all = [...given, ...past]
  if (!isPassage(deed) || deed.direction === 'out') return all
  return all.flatMap((one) =>
    one.isUsed || one.at > deed.at ? one : isUndone ? [] : { ...one, isUsed: true },
  )
}

/** `deeds` are this pass's at this event, oldest first. */
export function standingOf(head: CopyHead, pass: CopiedPass | undefined, deeds: KeptDeed[]): Standing {
  const standing: Standing = {
    visits: pass?.visits ?? [],
    answers: pastAnswersOf(head, pass),
    told: [],
    safe: pass?.safe,
  }
  const has = (id: string | undefined): boolean => !!id && contains(pass?.marks, id)
  const undos = deeds.filter((deed) => deed.kind === 'undo')
  const onTop: KeptVerdict[] = []
  for (const deed of deeds) {
    if (deed.kind === 'tick' && !has(deed.id))
      standing.safe = deed.safe ? { rollCallId: deed.rollCallId, at: deed.at } : undefined
    if (
      deed.kind === 'undo' &&
      !has(undoingOf(deed.verdictId)) &&
      !onTop.some((one) => isUndoOf(deed, one))
    ) {
      const cameAt = standing.visits.find(({ area }) => area === deed.area)?.cameAt
      if (deed.undoes === 'in') standing.answers = standing.answers.filter(({ at }) => at !== cameAt)
      standing.visits = afterUndo(pass, standing.visits, deed)
    }
    if (deed.kind !== 'verdict') continue
    const isContained = has(deed.id) || has(deed.loggedAs)
    const isUndone = undos.some((undo) => isUndoOf(undo, deed))
    standing.answers = answersAfter(standing.answers, isContained ? { ...deed, taken: [] } : deed, isUndone)
    if (isContained || !isPassage(deed)) continue
    onTop.push(deed)
    standing.told.push(verdictIdOf(deed))
    if (isUndone) continue
    standing.visits = afterPassage(head, standing.visits, deed)
    // Whoever goes back in after their tick is missing again.
    if (deed.direction === 'in' && deed.at >= (standing.safe?.at ?? 0)) standing.safe = undefined
  }
  return standing
}
