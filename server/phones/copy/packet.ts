import { gzipSync } from 'node:zlib'

const MIN_ZIPPED_BYTES = 1400

/** An answer's JSON, ready to be sent. */
export interface Packet {
  bytes: Uint8Array
  isZipped: boolean
}

export function packetOf(answer: object): Packet {
  const bytes = new TextEncoder().encode(JSON.stringify(answer))
  const isZipped = bytes.length >= MIN_ZIPPED_BYTES
  return { bytes: isZipped ? new Uint8Array(gzipSync(bytes, { level: 2 })) : bytes, isZipped }
}

export const STALE = packetOf({ state: 'stale' })
export const ENDED = packetOf({ state: 'ended' })
