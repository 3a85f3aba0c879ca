import { tierTag } from '../../shared/codes/tier-tag.ts'
import type { Evidence } from '../../shared/door/decide.ts'
import type { PassFacts } from '../passes/code-header.ts'
import type { GuestList } from '../passes/guest-list.ts'
import type { PassStates } from '../passes/pass-states.ts'
import type { Holder } from './holders.ts'

/** What a medium showed, before the pass's present state is known. */
export interface Shown extends Omit<Evidence, 'pass' | 'credentialStatus'> {
  facts?: PassFacts
  holder?: Holder
}

export interface PassSources {
  guestList: GuestList
  passStates: PassStates
}

export function gatherEvidence(
  { guestList, passStates }: PassSources,
  tenant: string,
  doorsEvent: string,
  { facts, holder, ...shown }: Shown,
): Evidence {
  if (holder) {
    // Staff can put a holder on hold like any guest, whatever the issuer says.
    const status = holder.id ? passStates.get(tenant, holder.id).status : 'valid'
    const pass = {
      id: holder.id,
      eventId: doorsEvent,
      status,
      replaced: false,
      tierTag: tierTag(holder.tier),
    }
    return { ...shown, pass, credentialStatus: holder.status }
  }
  if (!facts) return shown
  const { passId: id, eventId } = facts
  const { status, generation } = passStates.get(tenant, id)
  // The tier may have changed since the ticket was printed, so the guest list's tier wins if this computer has it.
  const listed = guestList.nameAndTier(tenant, id)
  const tag = listed ? tierTag(listed.tier) : facts.tierTag
  return { ...shown, pass: { id, eventId, status, replaced: facts.generation < generation, tierTag: tag } }
}
