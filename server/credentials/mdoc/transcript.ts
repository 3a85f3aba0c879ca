import { hash } from 'node:crypto'
import type { JWK } from 'jose'
import type { ExpectedBinding, Handover } from '../shown.ts'
import { mdocLibrary } from './library.ts'

/** RFC 7638. An answer that is not encrypted has null in its place. */
function thumbprintOf(key: JWK | undefined): Buffer | null {
  if (!key) return null
  const { crv, kty, x, y } = key
  return hash('sha256', JSON.stringify({ crv, kty, x, y }), 'buffer')
}

type Binding = Pick<ExpectedBinding, 'audience' | 'nonce'> & { handover: Handover }

function handoverOf({ audience, nonce, handover }: Binding): [name: string, info: unknown[]] {
  switch (handover.via) {
    case 'redirect':
      return [
        'OpenID4VPHandover',
        [audience, nonce, thumbprintOf(handover.encryptionKey), handover.responseUri],
      ]
    case 'browser':
      return ['OpenID4VPDCAPIHandover', [handover.origin, nonce, thumbprintOf(handover.encryptionKey)]]
    case 'iso-browser':
      return ['dcapi', [handover.encryptionInfo, handover.origin]]
  }
}

/** The CBOR that ties a device's signature to one request: OID4VP 1.0, B.2.6, and ISO 18013-7, Annex C. */
export function sessionTranscript(binding: Binding): Uint8Array {
  const { cborEncode } = mdocLibrary()
  const [name, info] = handoverOf(binding)
  return cborEncode([null, null, [name, hash('sha256', cborEncode(info), 'buffer')]])
}
