import { ECDH, verify } from 'node:crypto'
import type { JWK } from 'jose'
import { ROTATING } from '../../shared/code-format.ts'
import { holderMessage, TIME_BYTES } from '../../shared/rotating-code.ts'
import { SECOND } from '../base/clock.ts'
import { HEADER_BYTES, type PassFacts, SIGNATURE_BYTES } from './code-header.ts'
import type { CheckedCode, CodeSignatures } from './code-signatures.ts'

const POINT_BYTES = 33
const STUB_BYTES = HEADER_BYTES + POINT_BYTES + SIGNATURE_BYTES
const DATED_BYTES = STUB_BYTES + TIME_BYTES

/** The slowest scanners type a code for 32 s, and a screenshot must be dead within a minute. */
const MAX_AGE = 50 * SECOND
/** A phone in flight mode drifts from the time that it learnt. */
const MAX_LEAD = 30 * SECOND

/** Lets the holder of this key make rotating codes with no network. Nothing for a key that is not P-256. */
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

function holderSigned(body: Buffer): boolean {
  const point = ECDH.convertKey(
    body.subarray(HEADER_BYTES, HEADER_BYTES + POINT_BYTES),
    'prime256v1',
  ) as Buffer
  const [x, y] = [point.toString('base64url', 1, POINT_BYTES), point.toString('base64url', POINT_BYTES)]
  return verify(
    'sha256',
    holderMessage(body.subarray(0, DATED_BYTES)),
    { format: 'jwk', key: { kty: 'EC', crv: 'P-256', x, y }, dsaEncoding: 'ieee-p1363' },
    body.subarray(DATED_BYTES),
  )
}

export function checkRotatingCode(
  signatures: CodeSignatures,
  tenant: string,
  body: Buffer,
  now: number,
): CheckedCode {
  const holder = {
    kty: 'EC',
    crv: 'P-256',
    x: body.toString('base64url', HEADER_BYTES + 1, HEADER_BYTES + POINT_BYTES),
  }
  const stub = signatures.check(tenant, ROTATING.prefix, body.subarray(0, STUB_BYTES), holder)
  if (stub.fault) return stub
  if (!holderSigned(body)) return { ...stub, fault: 'bad_holder_proof' }
  const age = now - body.readUInt32BE(STUB_BYTES) * SECOND
  return age > MAX_AGE || -age > MAX_LEAD ? { ...stub, fault: 'stale_code' } : stub
}
