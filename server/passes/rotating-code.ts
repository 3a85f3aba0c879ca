import type { JWK } from 'jose'
import { ROTATING } from '../../shared/codes/code-format.ts'
import type { PassFacts } from '../../shared/codes/code-header.ts'
import type { CodeSignatures } from './code-signatures.ts'

/** Lets the holder of this key make rotating codes with no network. Only a P-256 key gets a stub. */
export function makeStub(
  signatures: CodeSignatures,
  tenant: string,
  facts: PassFacts,
  holder: JWK,
): string | undefined {
  if (holder.crv !== 'P-256') return undefined
  const [x, y] = [Buffer.from(holder.x ?? '', 'base64url'), Buffer.from(holder.y ?? '', 'base64url')]
  const compressedPoint = Buffer.concat([Buffer.of(2 + ((y.at(-1) ?? 0) & 1)), x])
  return signatures.sign(tenant, ROTATING.prefix, facts, compressedPoint).toString('base64url')
}
