import crypto from 'node:crypto'
import { syncBuiltinESMExports } from 'node:module'
import { newSecret } from '../../../server/base/random.ts'

const ID_POOL_BYTES = 4096
/** The most common length of an ECDSA signature on P-256. */
const SIGNATURE_BYTES = 71

function streamOf(...name) {
  const key = crypto.hash('sha256', name.join(), 'buffer')
  const cipher = crypto.createCipheriv('aes-256-ctr', key, Buffer.alloc(16))
  return (length) => cipher.update(Buffer.alloc(length))
}

/** Choices that follow from the name alone. */
export function chanceOf(...name) {
  const bytes = streamOf(...name)
  const below = (limit) => bytes(4).readUInt32BE() % limit
  return {
    below,
    oneIn: (count) => below(count) === 0,
    pick: (items) => (items.length > 0 ? items[below(items.length)] : undefined),
    some: (items, count) =>
      items
        .map((item) => [below(1000), item])
        .sort(([one], [other]) => one - other)
        .slice(0, count)
        .map(([, item]) => item),
  }
}

let productBytes = streamOf()

export function seedProduct(seed) {
  // The product draws ids from a pool, which must hold nothing of the seed before.
  newSecret(ID_POOL_BYTES)
  productBytes = streamOf(seed, 'product')
}

/** Ids follow from the seed. Keys stay random, but signatures get one length, since bytes take time on a slow link. */
export function takeOverChance() {
  const { sign } = crypto
  crypto.randomFillSync = (buffer) => (productBytes(buffer.length).copy(buffer), buffer)
  crypto.randomInt = (limit) => productBytes(4).readUInt32BE() % limit
  crypto.sign = (algorithm, data, key) => {
    for (;;) {
      const signature = sign(algorithm, data, key)
      if (key.asymmetricKeyType !== 'ec' || signature.length === SIGNATURE_BYTES) return signature
    }
  }
  syncBuiltinESMExports()
}
