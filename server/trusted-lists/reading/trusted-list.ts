import { X509Certificate } from 'node:crypto'
import { markedText } from '../../../shared/base/marked-text.ts'
import { MAX_LISTED_ANCHORS } from '../../../shared/credentials/trusted-lists.ts'
import { commonName } from '../certificates.ts'
import { fault, notAList, type SignedList } from './signed-list.ts'

const MAX_NAME = 100
const MAX_CERTIFICATE_BYTES = 16 * 1024
/** An array of four, with or without the tag of a COSE_Sign1. */
const COSE_STARTS = [0x84, 0xd2]

/** Certificates are in PEM. */
export interface ListReading extends Omit<SignedList, 'signers' | 'entries'> {
  signers: string[]
  anchors: { name: string; pem: string; docTypes?: string[] }[]
  leftOut: number
}

async function readSigned(bytes: Uint8Array): Promise<SignedList> {
  if (COSE_STARTS.includes(bytes[0] ?? 0)) return (await import('./vical.ts')).readVical(bytes)
  const text = markedText(bytes).trim()
  if (!text) throw notAList('it is empty')
  if (text.startsWith('<')) {
    if (/<(\w+:)?TrustServiceStatusList[\s>]/.test(text))
      return (await import('./etsi-xml.ts')).readEtsiXml(text)
    throw notAList(
      /<html|<body/i.test(text) ? "it is a web page, such as a network's login" : 'it is other XML',
    )
  }
  if (text.startsWith('{')) throw notAList('it is JSON that is not signed as a compact JWS')
  const joined = text.replace(/\s+/g, '')
  if (joined.startsWith('ey')) return (await import('./etsi-json.ts')).readEtsiJson(joined)
  throw notAList('it is some other kind of file')
}

function certificateIn(der: Uint8Array): X509Certificate[] {
  try {
    return der.length > MAX_CERTIFICATE_BYTES ? [] : [new X509Certificate(der)]
  } catch {
    // One damaged entry must not shut out the guests of all the others.
    return []
  }
}

const shortened = (name: string): string =>
  name
    .replace(/[\p{Cc}\s]+/gu, ' ')
    .trim()
    .slice(0, MAX_NAME)

export async function readTrustedList(bytes: Uint8Array): Promise<ListReading> {
  const { signers, entries, ...list } = await readSigned(bytes)
  const anchors = entries.map(({ name, certificates, docTypes }) =>
    certificates.flatMap(certificateIn).map((certificate) => ({
      // A VICAL may give a whole distinguished name.
      name: shortened(/(?:^|,)\s*o=([^,]+)/i.exec(name)?.[1] ?? (name || commonName(certificate))),
      pem: certificate.toString(),
      docTypes,
    })),
  )
  if (anchors.flat().length > MAX_LISTED_ANCHORS)
    throw fault('too_large', `The list has over ${MAX_LISTED_ANCHORS} certificates of issuers.`)
  return {
    ...list,
    operator: shortened(list.operator || commonName(signers[0])),
    signers: signers.map(String),
    anchors: anchors.flat(),
    leftOut: anchors.filter((found) => found.length === 0).length,
  }
}
