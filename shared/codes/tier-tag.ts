import { sha256 } from '@noble/hashes/sha2.js'
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js'

export const TIER_TAG_BYTES = 3

/** A code carries this short digest of its tier, so that a door can check the tier of a pass that it has never seen. */
export function tierTag(tier = ''): string {
  return bytesToHex(sha256(utf8ToBytes(tier.normalize().toLowerCase())).subarray(0, TIER_TAG_BYTES))
}
