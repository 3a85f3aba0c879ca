import { base64 } from '@scure/base'
import { markedText } from '../../../shared/base/marked-text.ts'

const DER_SEQUENCE = 0x30

/** The PEM label of a binary file: a certificate opens with a sequence, a key with its version. */
function derLabel(bytes: Uint8Array): string | undefined {
  const [tag, length = 0] = bytes
  if (tag !== DER_SEQUENCE) return undefined
  const [inner, size, version] = bytes.subarray(2 + (length > 0x80 ? length - 0x80 : 0))
  if (inner === DER_SEQUENCE && length > 0x80) return 'CERTIFICATE'
  if (inner !== 2 || size !== 1) return undefined
  return ['PRIVATE KEY', 'EC PRIVATE KEY', undefined, 'PKCS12'][version ?? 0]
}

/** A key or certificate file as text. Windows tools save UTF-16, and authorities hand out binary DER. */
export function fileText(bytes: Uint8Array): string {
  const label = derLabel(bytes)
  if (!label) return markedText(bytes)
  return `-----BEGIN ${label}-----\n${base64.encode(bytes).replace(/.{64}(?=.)/g, '$&\n')}\n-----END ${label}-----\n`
}
