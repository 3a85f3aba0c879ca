import type { ZlibOptions } from 'node:zlib'

/** In large chunks: each one is a trip to another thread and back. */
export function inflating(maxBytes: number): ZlibOptions {
  return { maxOutputLength: maxBytes, chunkSize: 2 ** 18 }
}
