import { TIER_TAG_BYTES } from '../../shared/codes/tier-tag.ts'
import { ID_BYTES, idFromBytes, idToBytes } from '../base/random.ts'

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
  return Buffer.from(idToBytes(keyId)).toString('hex', 0, KEY_TAG_BYTES)
}

export function writeHeader(keyId: string, facts: PassFacts): Buffer {
  const header = Buffer.alloc(HEADER_BYTES)
  header.write(keyTag(keyId), 'hex')
  header.set(idToBytes(facts.eventId), EVENT_AT)
  header.set(idToBytes(facts.passId), PASS_AT)
  header.writeUInt16BE(facts.generation, GENERATION_AT)
  header.write(facts.tierTag, TIER_AT, 'hex')
  return header
}

export function readHeader(body: Buffer): { keyTag: string; facts: PassFacts } {
  return {
    keyTag: body.toString('hex', 0, EVENT_AT),
    facts: {
      eventId: idFromBytes(body.subarray(EVENT_AT, PASS_AT)),
      passId: idFromBytes(body.subarray(PASS_AT, GENERATION_AT)),
      generation: body.readUInt16BE(GENERATION_AT),
      tierTag: body.toString('hex', TIER_AT, HEADER_BYTES),
    },
  }
}
