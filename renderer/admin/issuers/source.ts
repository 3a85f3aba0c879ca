import { base64 } from '@scure/base'
import { markedText } from '../../../shared/base/marked-text.ts'
import type { IssuerSource } from '../../../shared/credentials/trust.ts'

export const MAX_SOURCE_BYTES = 100_000

export type SourceKind = 'certificate' | 'jwks' | 'metadataUrl' | 'did'

/** A DER certificate is a sequence with a length of one or two more bytes. No text starts so. */
export function textOfFile(bytes: Uint8Array): string {
  const isDer = bytes[0] === 0x30 && (bytes[1] === 0x81 || bytes[1] === 0x82)
  if (!isDer) return markedText(bytes)
  return `-----BEGIN CERTIFICATE-----\n${base64.encode(bytes).replace(/.{1,64}/g, '$&\n')}-----END CERTIFICATE-----`
}

/** A key set, one key, or a metadata document that holds its keys. */
function keysIn(text: string): IssuerSource | undefined {
  try {
    const json = JSON.parse(text) as {
      issuer?: unknown
      jwks?: { keys?: unknown }
      keys?: unknown
      kty?: unknown
    }
    const keys = json.kty ? [json] : (json.jwks ?? json).keys
    if (!Array.isArray(keys)) return undefined
    return { jwks: { keys }, ...(typeof json.issuer === 'string' && { issuer: json.issuer }) }
  } catch {
    return undefined
  }
}

/** Tells from a text what the issuer has sent. The server judges whether it is any good. */
export function sourceIn(given: string): { kind: SourceKind; source: IssuerSource } | undefined {
  const text = given.trim()
  if (text.startsWith('{')) {
    const source = keysIn(text)
    return source && { kind: 'jwks', source }
  }
  // A key's id is its DID and a fragment.
  if (/^did:\S+$/.test(text)) return { kind: 'did', source: { did: text.replace(/#.*/, '') } }
  if (/^https?:\/\/\S+$/i.test(text)) return { kind: 'metadataUrl', source: { metadataUrl: text } }
  if (/^(localhost|127(\.\d+){3})(:\d+)?(\/\S*)?$/i.test(text))
    return { kind: 'metadataUrl', source: { metadataUrl: `http://${text}` } }
  if (/^(([\w-]+\.)+[a-z]{2,}|\d+(\.\d+){3})(:\d+)?(\/\S*)?$/i.test(text))
    return { kind: 'metadataUrl', source: { metadataUrl: `https://${text}` } }
  if (text.includes('-----BEGIN') || /^MI[\w+/=\s]{100,}$/.test(text))
    return { kind: 'certificate', source: { certificate: text } }
  return undefined
}
