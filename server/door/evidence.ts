import type { Lock } from '../../shared/locks.ts'
import type { PassFacts } from '../passes/code-format.ts'
import type { CodeSignatures } from '../passes/code-signatures.ts'
import type { GuestList } from '../passes/guest-list.ts'
import { factsInCredential } from '../passes/pass-credential.ts'
import type { PassStates } from '../passes/pass-states.ts'
import { factsOf } from '../passes/passes.ts'
import { readPrintedCode } from '../passes/printed-code.ts'
import type { Presentation } from '../verifier/presentation.ts'
import type { Evidence } from './decide.ts'

export interface EvidenceSources {
  guestList: GuestList
  passStates: PassStates
  codeSignatures: CodeSignatures
}

function passNow({ passStates }: EvidenceSources, tenant: string, facts: PassFacts): Evidence['pass'] {
  return { id: facts.passId, eventId: facts.eventId, status: passStates.get(tenant, facts.passId).status }
}

export function scanEvidence(
  sources: EvidenceSources,
  tenant: string,
  lock: Lock,
  text: string,
): Omit<Evidence, 'direction'> {
  const code = text.trim()
  const printed = readPrintedCode(sources.codeSignatures, tenant, code)
  if (printed) {
    return 'fault' in printed
      ? { carrier: 'printed', fault: printed.fault }
      : { carrier: 'printed', pass: passNow(sources, tenant, printed.facts) }
  }
  const listed = sources.guestList.withBarcode(tenant, lock.eventId, code)
  return listed ? { carrier: 'barcode', pass: passNow(sources, tenant, factsOf(listed, 0)) } : {}
}

export function walletEvidence(
  sources: EvidenceSources,
  tenant: string,
  { claims, fault }: Presentation,
): Evidence {
  const facts = claims && factsInCredential(claims)
  return {
    direction: 'in',
    carrier: 'wallet',
    fault: fault?.reason,
    pass: facts && passNow(sources, tenant, facts),
  }
}
