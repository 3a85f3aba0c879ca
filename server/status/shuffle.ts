import { hash } from 'node:crypto'

const ROUNDS = 6

/**
 * The nth number of a secret shuffle of 0 to size − 1. Indexes handed out this way never repeat and do not tell
 * who came after whom, and the last free one costs no more to find than the first.
 */
export function shuffledIndex(key: string, size: number, nth: number): number {
  const side = Math.ceil(Math.sqrt(size))
  let index = nth
  // A Feistel network shuffles the side × side square; walking on from a cell past the end keeps it one-to-one.
  do {
    let left = Math.floor(index / side)
    let right = index % side
    for (let round = 0; round < ROUNDS; round++) {
      const noise = hash('sha256', `${key} ${round} ${right}`, 'buffer').readUInt32BE()
      ;[left, right] = [right, (left + noise) % side]
    }
    index = left * side + right
  } while (index >= size)
  return index
}
