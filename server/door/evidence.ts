import type { PassFacts } from '../passes/code-header.ts'
import type { PassStates } from '../passes/pass-states.ts'
import type { Evidence } from './decide.ts'

/** What a carrier showed, before the pass's present state is known. */
export interface Shown extends Omit<Evidence, 'pass'> {
  facts?: PassFacts
}

export function gatherEvidence(
  passStates: PassStates,
  tenant: string,
  { facts, direction, carrier, fault }: Shown,
): Evidence {
  if (!facts) return { direction, carrier, fault }
  const { status, generation } = passStates.get(tenant, facts.passId)
  const pass = { id: facts.passId, eventId: facts.eventId, status, replaced: facts.generation < generation }
  return { direction, carrier, fault, pass }
}
