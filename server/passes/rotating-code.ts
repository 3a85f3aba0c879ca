import { ECDH, verify } from 'node:crypto'
import type { JWK } from 'jose'
import { SECOND } from '../../shared/base/clock.ts'
import { ROTATING } from '../../shared/codes/code-format.ts'
import { holderMessage, MAX_AGE_MS, TIME_BYTES } from '../../shared/codes/rotating-code.ts'
import { HEADER_BYTES, type PassFacts, SIGNATURE_BYTES } from './code-header.ts'
import type { CheckedCode, CodeSignatures } from './code-signatures.ts'

const POINT_BYTES = 33
const STUB_BYTES = HEADER_BYTES + POINT_BYTES + SIGNATURE_BYTES
const DATED_BYTES = STUB_BYTES + TIME_BYTES

/** A phone that is long out of contact dates its codes up to 20 s ahead, and may have gained 30 s besides. */
const MAX_LEAD = 50 * SECOND

/** How the clock that the web wallet gives to phones differs from this computer's. */
export interface WalletClock {
  offset: number
  /** How wrong `offset` may be by now. */
  drift: number
}

export interface ScanTime {
  now: number
  /** A keyboard-mode scanner may type for half a minute after it saw the code. */
  tookMs: number
  walletClock: WalletClock
}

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

function isFresh(date: number, { now, tookMs, walletClock: { offset, drift } }: ScanTime): boolean {
  // This computer's own clock counts too: the phone may have its wallet from here.
  return [now + offset, now].some(
    (time) => time - tookMs - date <= MAX_AGE_MS + drift && date - time <= MAX_LEAD + drift,
  )
}

export function checkRotatingCode(
  signatures: CodeSignatures,
  tenant: string,
  body: Buffer,
  time: ScanTime,
): CheckedCode {
  const holder = {
    kty: 'EC',
    crv: 'P-256',
    x: body.toString('base64url', HEADER_BYTES + 1, HEADER_BYTES + POINT_BYTES),
  }
  const stub = signatures.check(tenant, ROTATING.prefix, body.subarray(0, STUB_BYTES), holder)
  if (stub.fault) return stub
  if (!holderSigned(body)) return { ...stub, fault: 'bad_holder_proof' }
  return isFresh(body.readUInt32BE(STUB_BYTES) * SECOND, time) ? stub : { ...stub, fault: 'stale_code' }
}
