import { ed25519 } from '@noble/curves/ed25519.js'
import { p256 } from '@noble/curves/nist.js'
import { bytesToHex, concatBytes, hexToBytes } from '@noble/hashes/utils.js'
import type { Signers } from '../codes/signed-code.ts'
import { objectionToLostKey } from './copied-pass.ts'
import type { CopyHead } from './copy.ts'
import type { Guests } from './guests.ts'

let arePrepared = false

/** A curve's first check builds its tables, which would otherwise fall to the first guest. Any signature will do. */
export function prepareCurves(): void {
  if (arePrepared) return
  arePrepared = true
  const [edwards, number] = [ed25519.Point.BASE.toBytes(), new Uint8Array(32).fill(1)]
  ed25519.verify(concatBytes(edwards, number), number, edwards)
  p256.verify(concatBytes(number, number), number, p256.Point.BASE.toBytes())
}

/** The options make these accept just what the server's OpenSSL does. */
export function signersOf(head: CopyHead, guests: Guests): Signers {
  return {
    venueKeys: head.keys.map((key) => ({
      tag: key.tag,
      verify: (message, signature) =>
        ed25519.verify(signature, message, hexToBytes(key.key), { zip215: false }),
      objectionTo: (facts, holder) =>
        objectionToLostKey(
          head,
          key,
          facts,
          guests.find(facts.passId),
          holder && bytesToHex(holder.subarray(1)),
        ),
    })),
    holderSigned: (point, message, signature) => p256.verify(signature, message, point, { lowS: false }),
  }
}
