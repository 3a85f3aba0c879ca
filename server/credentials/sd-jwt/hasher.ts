import { hash } from 'node:crypto'

/** Takes the IANA names that `_sd_alg` uses, such as `sha-256`. */
export function hasher(data: string | ArrayBuffer, algorithm: string): Buffer {
  return hash(algorithm.replace('sha-', 'sha'), typeof data === 'string' ? data : Buffer.from(data), 'buffer')
}
