// What a door should say, from the facts alone. It shares no code with the product.
//
// A fact is something that a kiosk did to a pass: `{kind, at, origin, seq, …}`. Some facts hinder a guest, such as an
// entry or a revocation, and some help, such as an undo. A door cannot know them all, so a verdict is judged from two
// sides. An admit is wrong if what the door surely knew forbids it, even with every help that it may have heard of. A
// denial is wrong if nothing that it may have heard of gives that reason. In a quiet venue the two sides meet.
import { holds, ofKind } from './facts.ts'
import { countedByHand, isWatched, openSteps } from './night-model.ts'

/** A revocation must count at a door in contact this soon. */
export const STOP_WITHIN = 1000
/** How long a claim without a verdict holds a pass. */
export const RESERVATION_LEASE = 15_000

const UNKNOWN = ['unknown_code', 'untrusted_issuer']
const STOPS = ['revoke', 'reissue']

function surelyKnew(scan, fact) {
  // A door in contact goes by the host's count.
  if (fact.click && !scan.verdict.alone) return holds(scan.hostHeads, fact)
  if (holds(scan.heads, fact)) return true
  if (scan.verdict.alone) return false
  const isSameHost = fact.host === scan.host
  if (STOPS.includes(fact.kind))
    return isSameHost && fact.hadContact() && fact.at + STOP_WITHIN <= scan.startedAt
  if (!['entry', 'undo'].includes(fact.kind)) return false
  if (holds(scan.hostHeads, fact)) return true
  // A door that asks steps claims nothing, so another door can get in ahead of its verdict.
  if (scan.verdict.reason === 'step_needed' && fact.turn > scan.firstTurn) return false
  const wasClaimed = fact.kind === 'entry' && isSameHost && !fact.scan.verdict.alone
  return wasClaimed && fact.turn < scan.lastTurn && scan.endedAt - fact.scan.startedAt < RESERVATION_LEASE
}

function mayHaveKnown(scan, fact) {
  return fact.scan !== scan && (fact.scan?.firstTurn ?? fact.turn) < scan.lastTurn
}

/** Where a line or a computer has failed, the claim of a scan that admitted nobody may not have been taken back. */
function strayClaims(scan, pass) {
  return pass.scans.filter(
    (other) =>
      other !== scan &&
      other.direction === 'in' &&
      other.verdict?.decision !== 'admit' &&
      !(other.wasQuiet && scan.wasQuiet) &&
      other.firstTurn < scan.lastTurn &&
      scan.startedAt - (other.settledAt ?? Infinity) < 2 * RESERVATION_LEASE,
  )
}

/** The entries that count at this door today. */
function entriesOf(pass, { rules }, day, { hinders, helps, isStrict }) {
  const undone = ofKind('undo', pass.facts)
    .filter(helps)
    .map(({ of }) => of)
  const entries = ofKind('entry', pass.facts).filter(
    (entry) => hinders(entry) && !undone.includes(entry) && (rules.entriesPer !== 'day' || entry.day === day),
  )
  if (isStrict || !rules.reentry) return entries
  // A guest who has left may come back, though the pass was let in twice by doors that were apart.
  return entries.filter(({ scan }, index) => entries.slice(0, index).every((one) => holds(scan.heads, one)))
}

/** The guest has walked out, though the door crashed before its verdict. */
const isUnfinishedExit = ({ direction, verdict }) => direction === 'out' && !verdict

/** Each exit gives one entry back. Between doors that knew nothing of each other, nobody can say that it did. */
function returnsOf(pass, { rules }, { helps, isStrict }) {
  if (!rules.reentry) return 0
  const passages = pass.facts.filter(({ kind }) => ['entry', 'exit', 'undo'].includes(kind))
  const isInOrder = passages.every(
    (one, index) => one.scan && passages.slice(0, index).every((earlier) => holds(one.scan.heads, earlier)),
  )
  if (isStrict && !isInOrder) return 0
  const exits = passages.filter((one) => one.kind === 'exit' && helps(one))
  return isStrict
    ? exits.filter((exit) => passages[passages.indexOf(exit) - 1]?.kind === 'entry').length
    : exits.length + pass.scans.filter(isUnfinishedExit).length
}

/** For a list that has closed, an earlier entry is a help, and its undoing hinders. */
function listReasons(scan, { hinders, helps, isStrict }) {
  const { pass, door, day } = scan
  if (door.rules.lists.length === 0) return []
  const reasons = ofKind('list', pass.facts).some(helps) ? [] : ['not_on_list']
  const came = entriesOf(pass, door, day, { hinders: helps, helps: hinders, isStrict })
  const hasCome = came.length > 0 || (!isStrict && strayClaims(scan, pass).length > 0)
  if (pass.event.closing && hinders(pass.event.closing) && !hasCome) reasons.push('list_closed')
  return reasons
}

function reasonsAgainst(venue, scan, side) {
  const { pass, ticket, door, day } = scan
  const { hinders, isStrict } = side
  const hindering = (kind) => ofKind(kind, pass.facts).filter(hinders)
  const reasons = []
  if (isStrict && !holds(scan.heads, ticket.made)) reasons.push(...UNKNOWN)
  if (isStrict && ticket.isBarcode && hindering('erase').length > 0) reasons.push('unknown_code')
  if (hindering('reissue').some(({ generation }) => generation > ticket.generation)) reasons.push('replaced')
  for (const { computer, kiosk, passes } of venue.removals.filter(hinders)) {
    const issues = ofKind('issue', pass.facts)
    if (isStrict && computer === ticket.made.computer) reasons.push('untrusted_issuer')
    if (isStrict && passes !== 'keep' && [ticket.made, ...issues].some((one) => one.computer === computer))
      reasons.push('replaced', 'revoked')
    if (
      passes === 'revoke' &&
      issues.length > 0 &&
      issues.every((one) => one.origin === kiosk && holds(scan.heads, one))
    )
      if (scan.direction === 'in') reasons.push('revoked')
  }
  if (scan.direction === 'out') return reasons
  if (hindering('revoke').length > 0) reasons.push('revoked')
  if (hindering('refund').length > 0) reasons.push('suspended')
  if (isWatched(scan, side)) reasons.push('see_staff')
  if (pass.nights && !side.helps(venue.season.made)) reasons.push('wrong_event')
  reasons.push(...listReasons(scan, side))

  const taken = (one) =>
    entriesOf(one, door, day, side).length + (isStrict ? strayClaims(scan, one).length : 0)
  const { entries, capacity } = door.rules
  if (taken(pass) - returnsOf(pass, door, side) >= entries) reasons.push('already_used')
  const others = [...venue.passes, ...venue.walkUps].filter((one) => one.event === pass.event && one !== pass)
  const inside = () => others.filter((one) => taken(one) > 0).length + countedByHand(venue, scan, side)
  if (capacity && inside() >= capacity) reasons.push('at_capacity')
  if (isStrict && scan.mayOvercount && door.rules.entriesPer === 'day')
    reasons.push('already_used', 'at_capacity')
  if (scan.verdict.alone && door.whenAlone === 'refuse') reasons.push('no_contact')
  return reasons
}

/** What is wrong with a scan's verdict, if anything. */
export function faultOf(venue, scan) {
  const { decision, reason, alone } = scan.verdict
  if (scan.door.rules.entriesPer === 'day' && !scan.knewTheDay) return undefined
  const surely = (fact) => fact.scan !== scan && surelyKnew(scan, fact)
  const maybe = (fact) => mayHaveKnown(scan, fact)
  if (alone && scan.wasQuiet) return 'was decided alone in a quiet venue'
  const lenient = { hinders: surely, helps: maybe }
  const strict = { hinders: maybe, helps: surely, isStrict: true }
  if (decision === 'deny' && reason !== 'step_needed') {
    const reasons = reasonsAgainst(venue, scan, strict)
    return reasons.includes(reason) ? undefined : `was denied as ${reason}, with no such cause`
  }
  // Steps are asked only of a guest who would get in.
  const reasons = reasonsAgainst(venue, scan, lenient)
  if (reasons.length > 0) return `was ${decision === 'admit' ? 'admitted' : 'asked steps'} despite ${reasons}`
  const asked = (scan.verdict.steps ?? []).map(({ id }) => id)
  const skipped = openSteps(scan, lenient).find(({ id }) => !asked.includes(id))
  const needless = asked.find((id) => !openSteps(scan, strict).some((step) => step.id === id))
  return skipped ? `was not asked for the ${skipped.id}` : needless && `was asked again for the ${needless}`
}

/** The fewest and the most disputes that a pass's entries call for. They are equal unless one was undone, or it left. */
export function disputesDue(pass, facts) {
  const { entries: limit, entriesPer } = pass.event.rules
  const undone = ofKind('undo', facts).map(({ of }) => of)
  const days = Map.groupBy(ofKind('entry', facts), ({ day }) => (entriesPer === 'day' ? day : 0))
  const excess = (count) => [...days.values()].reduce((sum, one) => sum + Math.max(0, count(one) - limit), 0)
  const isSure = (entry) => !undone.includes(entry) && (entriesPer !== 'day' || entry.scan.knewTheDay)
  const exits = ofKind('exit', facts).length
  return {
    fewest: excess((entries) => entries.filter(isSure).length - exits),
    most: excess((entries) => entries.length),
  }
}
