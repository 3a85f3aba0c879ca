import { ROTATING_CODE } from './codes.ts'

/** The claim of a pass that holds its stub: the pass's facts and its holder's key, signed by the venue. */
export const STUB_CLAIM = 'code_stub'
export const TIME_BYTES = 4

/** The stub and the time: the start of a rotating code's body. The holder's signature is the rest. */
export function datedStub(stub: Uint8Array, seconds: number): Uint8Array {
  const dated = new Uint8Array(stub.length + TIME_BYTES)
  dated.set(stub)
  new DataView(dated.buffer).setUint32(stub.length, seconds)
  return dated
}

/** What the holder signs. The prefix keeps it apart from the JWTs that the same key signs. */
export function holderMessage(dated: Uint8Array): Uint8Array<ArrayBuffer> {
  return Uint8Array.of(...new TextEncoder().encode(ROTATING_CODE.prefix), ...dated)
}

/** How long a code lasts between clocks that agree. It is on show for 5 s, and the rest is for the way to the door. */
export const CODE_LIFE_MS = 15_000
/**
 * A door takes a code for this long after its date. Older wallets date a code with the plain time, and need this margin
 * for their drift. Current wallets backdate it by as much of the margin as they can spare.
 */
export const MAX_AGE_MS = 30_000
/** The most that is allowed for two clocks that have not been compared lately. */
export const MAX_DRIFT_MS = 35_000
/** A computer's clock that nothing corrects gains or loses up to about 3 s a day. */
const DRIFT_RATE = 3 / 86_400

/** How far two clocks may have moved apart since they were compared, if they ever were. */
export function driftSince(comparedAt: number | undefined, now: number): number {
  return Math.min(MAX_DRIFT_MS, Math.abs(now - (comparedAt ?? -Infinity)) * DRIFT_RATE)
}
