import { bytesToHex, hexToBytes } from '@noble/hashes/utils.js'
import { ID_BYTES, idFromBytes, idToBytes } from '../base/ids.ts'
import { TIER_TAG_BYTES } from './tier-tag.ts'

/** What a door needs to judge a pass that it has never heard of. None of it is personal. */
export interface PassFacts {
  eventId: string
  passId: string
  generation: number
  tierTag: string
}

const KEY_TAG_BYTES = 4

const EVENT_AT = KEY_TAG_BYTES
const PASS_AT = EVENT_AT + ID_BYTES
const GENERATION_AT = PASS_AT + ID_BYTES
const TIER_AT = GENERATION_AT + 2
export const HEADER_BYTES = TIER_AT + TIER_TAG_BYTES
export const SIGNATURE_BYTES = 64
export const LAST_GENERATION = 0xffff

export function keyTag(keyId: string): string {
  return bytesToHex(idToBytes(keyId).subarray(0, KEY_TAG_BYTES))
}

export function viewOf({ buffer, byteOffset, byteLength }: Uint8Array): DataView {
  return new DataView(buffer, byteOffset, byteLength)
}

export function writeHeader(keyId: string, facts: PassFacts): Uint8Array {
  const header = new Uint8Array(HEADER_BYTES)
  header.set(hexToBytes(keyTag(keyId)))
  header.set(idToBytes(facts.eventId), EVENT_AT)
  header.set(idToBytes(facts.passId), PASS_AT)
  if (facts.generation > LAST_GENERATION) throw new RangeError('A code cannot hold this generation.')
  viewOf(header).setUint16(GENERATION_AT, facts.generation)
  header.set(hexToBytes(facts.tierTag), TIER_AT)
  return header
}

export function readHeader(body: Uint8Array): { keyTag: string; facts: PassFacts } {
  return {
    keyTag: bytesToHex(body.subarray(0, EVENT_AT)),
    facts: {
      eventId: idFromBytes(body.subarray(EVENT_AT, PASS_AT)),
      passId: idFromBytes(body.subarray(PASS_AT, GENERATION_AT)),
      generation: viewOf(body).getUint16(GENERATION_AT),
      tierTag: bytesToHex(body.subarray(TIER_AT, HEADER_BYTES)),
    },
  }
}
