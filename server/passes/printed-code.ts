import { PRINTED } from '../../shared/codes/code-format.ts'
import type { PassFacts } from '../../shared/codes/code-header.ts'
import type { CodeSignatures } from './code-signatures.ts'

/** Ed25519 is deterministic, so a code is made again whenever it is needed, and never stored. */
export function makePrintedCode(signatures: CodeSignatures, tenant: string, facts: PassFacts): string {
  return PRINTED.encode(signatures.sign(tenant, PRINTED.prefix, facts))
}
