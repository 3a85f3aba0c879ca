import { CodeFormat, HEADER_BYTES, type PassFacts, SIGNATURE_BYTES } from './code-format.ts'
import type { CheckedCode, CodeSignatures } from './code-signatures.ts'

export const PRINTED = new CodeFormat('GH1', HEADER_BYTES + SIGNATURE_BYTES)

/** Ed25519 is deterministic, so a code is made again whenever it is needed, and never stored. */
export function makePrintedCode(signatures: CodeSignatures, tenant: string, facts: PassFacts): string {
  return PRINTED.encode(signatures.sign(tenant, PRINTED.prefix, facts))
}

/** Nothing if the text is not a printed code. */
export function readPrintedCode(
  signatures: CodeSignatures,
  tenant: string,
  text: string,
): CheckedCode | undefined {
  const body = PRINTED.decode(text)
  return body && signatures.check(tenant, PRINTED.prefix, body)
}
