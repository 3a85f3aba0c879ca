import type { ZlibOptions } from 'node:zlib'

/** Inflates in large chunks, because each chunk is a trip to another thread and back. */
export function inflating(maxBytes: number): ZlibOptions {
  return { maxOutputLength: maxBytes, chunkSize: 2 ** 18 }
}
