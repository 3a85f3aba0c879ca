import type { Reason } from '../../shared/door/verdict.ts'
import type { Recognised } from './recogniser.ts'

/** A pass, and what the door would say to it now. */
export interface Prospect {
  id: string
  reason: Reason
  inside: boolean
}

const wouldPass = ({ reason }: Prospect): boolean => reason === 'ok' || reason === 'step_needed'
const isUnused = (pass: Prospect): boolean => wouldPass(pass) && !pass.inside
const hasCome = ({ reason, inside }: Prospect): boolean =>
  reason === 'already_used' || reason === 'too_soon' || (reason === 'ok' && inside)

/**
 * Picks the pass to put to the door, one for each try: the guest's own first, then their companions'. A guest whom
 * the door stops does not get in as their own companion.
 */
export function choosePass(guest: Recognised, prospectOf: (id: string) => Prospect): string | undefined {
  const own = guest.own.map(prospectOf)
  const chosen =
    own.find(({ reason }) => reason === 'see_staff') ??
    own.find(isUnused) ??
    (own.some(hasCome) ? guest.companions.map(prospectOf).find(isUnused) : undefined) ??
    own.find(wouldPass) ??
    own.find(hasCome) ??
    own.find(({ reason }) => reason !== 'revoked') ??
    own[0]
  return chosen?.id
}
