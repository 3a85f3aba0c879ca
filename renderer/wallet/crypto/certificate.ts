import { bytesToHex } from '@noble/hashes/utils.js'

interface Element {
  tag: number
  content: Uint8Array
}

const VERSION_TAG = 0xa0
/** Serial number, signature algorithm, issuer, validity and subject come first (RFC 5280, 4.1). */
const KEY_FIELD = 5
/** The identifiers of id-ecPublicKey and prime256v1. */
const P256_ALGORITHM = '06072a8648ce3d020106082a8648ce3d030107'

/** The P-256 point in a DER certificate. The wallet needs no other field, so it carries no X.509 library. */
export function publicKeyOfCertificate(der: Uint8Array): Uint8Array {
  const [certificate] = elementsOf(der)
  const [signedPart] = elementsOf(certificate?.content)
  const fields = elementsOf(signedPart?.content).filter(({ tag }) => tag !== VERSION_TAG)
  const [algorithm, bits] = elementsOf(fields[KEY_FIELD]?.content)
  if (!algorithm || !bits || bytesToHex(algorithm.content) !== P256_ALGORITHM) {
    throw new Error('The certificate has no P-256 key')
  }
  // A bit string starts with its count of unused bits.
  return bits.content.slice(1)
}

function elementsOf(der: Uint8Array = new Uint8Array()): Element[] {
  const elements: Element[] = []
  for (let at = 0; at < der.length;) {
    const [tag = 0, size = 0] = der.subarray(at, at + 2)
    const start = at + 2 + (size < 0x80 ? 0 : size - 0x80)
    const length = size < 0x80 ? size : der.subarray(at + 2, start).reduce((sum, byte) => sum * 256 + byte, 0)
    at = start + length
    if (at > der.length) throw new Error('The certificate is cut short')
    elements.push({ tag, content: der.subarray(start, at) })
  }
  return elements
}
