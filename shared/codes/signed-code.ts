import { concatBytes, utf8ToBytes } from '@noble/hashes/utils.js'
import { SECOND } from '../base/clock.ts'
import type { Reason } from '../door/verdict.ts'
import { type CodeFormat, PRINTED } from './code-format.ts'
import { HEADER_BYTES, type PassFacts, readHeader, SIGNATURE_BYTES, viewOf } from './code-header.ts'
import { holderMessage, MAX_AGE_MS, TIME_BYTES } from './rotating-code.ts'

export const POINT_BYTES = 33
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

export interface CheckedCode {
  /** Set only if the venue signed them. */
  facts?: PassFacts
  fault?: Reason
}

/** One of the venue's Ed25519 keys. */
export interface VenueKey {
  tag: string
  verify(message: Uint8Array, signature: Uint8Array): boolean
  /** Set for a removed computer's key, whose signature alone proves nothing. `holder` is a compressed P-256 point. */
  objectionTo?(facts: PassFacts, holder?: Uint8Array): Reason | undefined
}

/** The cryptography is passed in: a server has a fast one built in, and a page on plain http has none. */
export interface Signers {
  venueKeys: VenueKey[]
  holderSigned(point: Uint8Array, message: Uint8Array, signature: Uint8Array): boolean
}

/** The signature covers the code's prefix, so one kind cannot pass for another. */
function checkVenueSigned(
  keys: VenueKey[],
  prefix: string,
  body: Uint8Array,
  holder?: Uint8Array,
): CheckedCode {
  const { keyTag, facts } = readHeader(body)
  const named = keys.filter(({ tag }) => tag === keyTag)
  if (named.length === 0) return { fault: 'untrusted_issuer' }
  const signed = concatBytes(utf8ToBytes(prefix), body.subarray(0, -SIGNATURE_BYTES))
  const signer = named.find((key) => key.verify(signed, body.subarray(-SIGNATURE_BYTES)))
  if (!signer) return { fault: 'bad_signature' }
  const fault = signer.objectionTo?.(facts, holder)
  if (!fault) return { facts }
  return fault === 'untrusted_issuer' ? { fault } : { facts, fault }
}

function isFresh(date: number, { now, tookMs, walletClock: { offset, drift } }: ScanTime): boolean {
  // This computer's own clock counts too: the phone may have its wallet from here.
  return [now + offset, now].some(
    (time) => time - tookMs - date <= MAX_AGE_MS + drift && date - time <= MAX_LEAD + drift,
  )
}

export function checkSignedCode(
  signers: Signers,
  format: CodeFormat,
  body: Uint8Array,
  timeOf: () => ScanTime,
): CheckedCode {
  if (format === PRINTED) return checkVenueSigned(signers.venueKeys, format.prefix, body)
  const holder = body.subarray(HEADER_BYTES, HEADER_BYTES + POINT_BYTES)
  const stub = checkVenueSigned(signers.venueKeys, format.prefix, body.subarray(0, STUB_BYTES), holder)
  if (stub.fault) return stub
  if (!signers.holderSigned(holder, holderMessage(body.subarray(0, DATED_BYTES)), body.subarray(DATED_BYTES)))
    return { ...stub, fault: 'bad_holder_proof' }
  return isFresh(viewOf(body).getUint32(STUB_BYTES) * SECOND, timeOf())
    ? stub
    : { ...stub, fault: 'stale_code' }
}
