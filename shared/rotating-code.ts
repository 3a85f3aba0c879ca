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
