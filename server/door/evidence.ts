import { type PassFacts, tierTag } from '../passes/code-header.ts'
import type { GuestList } from '../passes/guest-list.ts'
import type { PassStates } from '../passes/pass-states.ts'
import type { Evidence } from './decide.ts'

/** What a carrier showed, before the pass's present state is known. */
export interface Shown extends Omit<Evidence, 'pass'> {
  facts?: PassFacts
}

export interface PassSources {
  guestList: GuestList
  passStates: PassStates
}

export function gatherEvidence(
  { guestList, passStates }: PassSources,
  tenant: string,
  { facts, ...shown }: Shown,
): Evidence {
  if (!facts) return shown
  const { passId: id, eventId } = facts
  const { status, generation } = passStates.get(tenant, id)
  // The tier may have changed since the ticket was printed, so the list's counts where this kiosk has one.
  const listed = guestList.find(tenant, id)
  const tag = listed ? tierTag(listed.tier) : facts.tierTag
  return { ...shown, pass: { id, eventId, status, replaced: facts.generation < generation, tierTag: tag } }
}
