// The model's rules for steps, the watch list and counting by hand. Like `model.ts`, it shares no code with the product.
import { holds, ofKind } from './facts.ts'

const sum = (numbers) => numbers.reduce((total, one) => total + one, 0)

/** A door matches by name, so it must have the guest's. */
export function isWatched({ pass, heads }, { hinders, helps, isStrict }) {
  const hasName =
    ofKind('issue', pass.facts).some((one) => holds(heads, one)) && !ofKind('erase', pass.facts).some(helps)
  return (
    (isStrict || hasName) &&
    ofKind('watch', pass.facts).some(hinders) &&
    !ofKind('clear', pass.facts).some(helps)
  )
}

/** A guest who is refused has answered nothing. */
const gave = (step, { scan }) =>
  scan?.answers?.[step.id] && ['ok', 'step_needed'].includes(scan.verdict.reason)

/** On the strict side, whether the step may be open. On the other, whether it surely is. */
function isOpen(step, scan, { hinders, helps, isStrict }) {
  if (scan.answers?.[step.id]) return false
  const { facts } = scan.pass
  const isHeld = (fact) => holds(scan.heads, fact)
  const given = facts.filter((fact) => gave(step, fact) && (isStrict ? hinders : helps)(fact))
  if (isStrict) {
    const voiding = step.once ? ['undo', 'erase'] : ['undo', 'erase', 'entry']
    const mayBeVoid = facts.some((fact) => voiding.includes(fact.kind) && hinders(fact))
    return given.length === 0 || !given.every(isHeld) || mayBeVoid
  }
  if (step.once) return given.length === 0
  // A payment that was taken while another step stayed open waits for one entry.
  const waiting = ofKind('denial', given)
  const isUsed = (payment) =>
    ofKind('entry', facts).some(
      (entry) => entry.scan !== scan && isHeld(entry) && holds(entry.scan.heads, payment),
    )
  return waiting.length === 0 || (waiting.length === 1 && isUsed(waiting[0]))
}

export const openSteps = (scan, side) => scan.door.steps.filter((step) => isOpen(step, scan, side))

/** Each click, with the facts of its copies. */
const clicksOf = (event, facts) => [
  ...Map.groupBy(
    facts.filter((one) => one.event === event && one.click),
    ({ click }) => click,
  ),
]

/** The most, or on the lenient side the fewest, that a door can have counted by hand. */
export function countedByHand(venue, { pass }, { hinders, helps }) {
  const clicks = clicksOf(pass.event, venue.facts)
  return sum(clicks.map(([{ change }, copies]) => (copies.some(change > 0 ? hinders : helps) ? change : 0)))
}

/**
 * The counts that an event can end with, as ranges. Only the last correction counts, with what came after it. Where
 * two computers had not heard of each other, either may have been first.
 */
export function countsDue(event, entries, facts) {
  const moves = [
    ...[...Map.groupBy(entries, ({ pass }) => pass).values()].map((copies) => ({ change: 1, copies })),
    ...clicksOf(event, facts).map(([{ change }, copies]) => ({ change, copies })),
  ]
  const corrections = ofKind('correction', facts).filter((one) => one.event === event)
  const last = corrections.filter(
    (one) => !corrections.some((other) => other !== one && holds(other.heads, one)),
  )
  return (last.length > 0 ? last : [undefined]).map((correction) => {
    const notBefore = moves.filter(
      ({ copies }) => !correction || !copies.some((one) => holds(correction.heads, one)),
    )
    const isAfter = ({ copies }) => !correction || copies.every((one) => holds(one.heads, correction))
    const bound = (pick) =>
      (correction?.inside ?? 0) +
      sum(notBefore.map((move) => (isAfter(move) ? move.change : pick(move.change, 0))))
    return { fewest: Math.max(0, bound(Math.min)), most: Math.max(0, bound(Math.max)) }
  })
}
