import type { Verdict } from '../../shared/door/verdict.ts'
import { asksToWait } from '../ui/reasons.ts'

const MAX_DENIALS = 20

const isPassage = ({ decision, look, login, undone }: Verdict): boolean =>
  decision === 'admit' && !look && !login && !undone

/** Staff see verdicts with the same subject as one item, however often the guest tried. */
function subjectOf({ pass, decision, reason, lockId }: Verdict): string {
  return pass ? `${decision} ${pass.id}` : `${reason} ${lockId}`
}

export const isNotedArrival = (verdict: Verdict): boolean =>
  isPassage(verdict) && verdict.direction === 'in' && !!verdict.note

/** Newest first, each id once. Of two with one id, the later in the list is kept. */
export function newestFirst(verdicts: Verdict[]): Verdict[] {
  const byId = new Map(verdicts.map((verdict) => [verdict.id, verdict]))
  return [...byId.values()].sort((a, b) => Date.parse(b.at) - Date.parse(a.at))
}

export function newestOfEachSubject(verdicts: Verdict[]): Verdict[] {
  const seen = new Set<string>()
  return verdicts.filter((verdict) => !seen.has(subjectOf(verdict)) && seen.add(subjectOf(verdict)))
}

/** Finds the denials whose guests have not got in since. `verdicts` must be newest first. */
export function openDenials(verdicts: Verdict[]): Verdict[] {
  const through = new Set<string>()
  const continued = new Set(verdicts.map(({ continues }) => continues))
  const open = verdicts.filter((verdict) => {
    const { pass, direction, decision, look, carrier, reason } = verdict
    const way = `${pass?.id} ${direction}`
    if (isPassage(verdict)) through.add(way)
    // Staff who picked the name have seen the denial. A guest who was asked to wait may have typed their own.
    // One without a name is a sale that was not finished, so there is no guest to open.
    const isSeen = carrier === 'desk' && (!asksToWait(reason) || !pass?.name)
    return decision === 'deny' && !look && !isSeen && !continued.has(verdict.id) && !through.has(way)
  })
  return newestOfEachSubject(open).slice(0, MAX_DENIALS)
}
