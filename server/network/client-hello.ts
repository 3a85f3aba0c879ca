import { isIP } from 'node:net'

const RECORD_HEAD = 5
/** The record's head, the message's head, the version and the random bytes. */
const FIXED_PART = RECORD_HEAD + 4 + 2 + 32
const SERVER_NAME = 0

/** How many bytes the first TLS record has, as far as these show. */
export function recordLength(bytes: Buffer): number {
  return RECORD_HEAD + (bytes.length < RECORD_HEAD ? 0 : bytes.readUInt16BE(3))
}

/** RFC 6066 forbids an IP address as the server's name, but WebKitGTK sends one. */
function isAddress(extension: Buffer): boolean {
  // After the extension's type and length, the list's length, and the name's type and length.
  const length = extension.readUInt16BE(7)
  const name = extension.toString('latin1', 9, 9 + length)
  return name.length === length && isIP(name) !== 0
}

/**
 * Whether a ClientHello names no host, as that of a client which dials an IP address. False if it cannot be read.
 * Node's `SNICallback` would not do: it keeps the default certificate on offer if the two have different kinds of key.
 */
export function namesNoHost(record: Buffer): boolean {
  try {
    let at = FIXED_PART
    // The session id, the cipher suites and the compression methods each follow their length.
    for (const size of [1, 2, 1]) at += size + record.readUIntBE(at, size)
    const end = at + 2 + record.readUInt16BE(at)
    for (at += 2; at < end; at += 4 + record.readUInt16BE(at + 2))
      if (record.readUInt16BE(at) === SERVER_NAME) return isAddress(record.subarray(at))
    return true
  } catch {
    return false
  }
}
