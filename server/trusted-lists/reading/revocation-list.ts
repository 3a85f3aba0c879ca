// RFC 5280, section 5.
import { constants, verify, X509Certificate } from 'node:crypto'
import { AsnConvert } from '@peculiar/asn1-schema'
import * as x509 from '@peculiar/asn1-x509'
import { markedText } from '../../../shared/base/marked-text.ts'
import { sha256 } from '../../base/digest.ts'
import { plainSerial } from '../certificates.ts'
import { fault } from './signed-list.ts'

const MAX_NODES = 1_000_000
const RSA_PSS = '1.2.840.113549.1.1.10'
/** The hashes that each signature algorithm may use. */
const HASHES: Record<string, (string | null)[]> = {
  '1.2.840.10045.4.3.2': ['sha256'],
  '1.2.840.10045.4.3.3': ['sha384'],
  '1.2.840.10045.4.3.4': ['sha512'],
  '1.2.840.113549.1.1.11': ['sha256'],
  '1.2.840.113549.1.1.12': ['sha384'],
  '1.2.840.113549.1.1.13': ['sha512'],
  [RSA_PSS]: ['sha256', 'sha384', 'sha512'],
  '1.3.101.112': [null],
  '1.3.101.113': [null],
}
const UNDERSTOOD = [
  x509.id_ce_issuingDistributionPoint,
  x509.id_ce_cRLNumber,
  x509.id_ce_authorityKeyIdentifier,
]

export interface RevocationReading {
  /** Those of the given authorities that signed it. */
  signers: string[]
  issuedAt: number
  expiresAt?: number
  sequence?: number
  /** Names the share of its authority's certificates that it speaks for. Empty if it speaks for all. */
  scope: string
  /** The addresses that it names as its own, if any. */
  urls: string[]
  serials: string[]
}

function parse(bytes: Uint8Array): x509.CertificateList {
  const [, ...blocks] = markedText(bytes).split('-----BEGIN X509 CRL-----')
  if (blocks.length > 1)
    throw fault('not_a_list', `This holds ${blocks.length} revocation lists. Give one at a time.`)
  try {
    const der = blocks[0] ? Buffer.from(blocks[0].split('-----')[0] ?? '', 'base64') : bytes
    return AsnConvert.parse(der, x509.CertificateList, { berOptions: { maxNodes: MAX_NODES } })
  } catch {
    throw fault('not_a_list', 'This is not a certificate revocation list. It may be a web page, or cut off.')
  }
}

function isSignedBy(list: x509.CertificateList, authority: X509Certificate): boolean {
  const { algorithm } = list.signatureAlgorithm
  const hashes = HASHES[algorithm]
  if (!hashes) throw fault('malformed', "The list's signature algorithm is not one that is accepted.")
  const { subject, extensions } = AsnConvert.parse(authority.raw, x509.Certificate).tbsCertificate
  const nameOf = (name: x509.Name): string =>
    JSON.stringify([...name].map((part) => [...part].map(({ type, value }) => [type, value.toString()])))
  const usage = extensions?.find(({ extnID }) => extnID === x509.id_ce_keyUsage)
  if (usage && !(AsnConvert.parse(usage.extnValue, x509.KeyUsage).toNumber() & x509.KeyUsageFlags.cRLSign))
    return false
  if (nameOf(subject).toLowerCase() !== nameOf(list.tbsCertList.issuer).toLowerCase()) return false
  const key = {
    key: authority.publicKey,
    padding: algorithm === RSA_PSS ? constants.RSA_PKCS1_PSS_PADDING : undefined,
  }
  const signed = new Uint8Array(list.tbsCertListRaw ?? new ArrayBuffer())
  try {
    return hashes.some((name) => verify(name, signed, key, new Uint8Array(list.signature)))
  } catch {
    // The authority has another kind of key.
    return false
  }
}

export function readRevocationList(bytes: Uint8Array, authorities: string[]): RevocationReading {
  const list = parse(bytes)
  const signers = authorities.filter((pem) => isSignedBy(list, new X509Certificate(pem)))
  if (signers.length === 0)
    throw fault('wrong_signer', 'The revocation list is not signed by an authority that is trusted for it.')
  const { thisUpdate, nextUpdate, revokedCertificates = [], crlExtensions = [] } = list.tbsCertList
  const extension = (id: string): Uint8Array | undefined => {
    const found = crlExtensions.find(({ extnID }) => extnID === id)
    return found && new Uint8Array(found.extnValue.buffer)
  }
  const [scope, number] = [extension(x509.id_ce_issuingDistributionPoint), extension(x509.id_ce_cRLNumber)]
  const point = scope && AsnConvert.parse(scope, x509.IssuingDistributionPoint)
  if (
    crlExtensions.some(({ critical, extnID }) => critical && !UNDERSTOOD.includes(extnID)) ||
    point?.indirectCRL
  )
    throw fault(
      'wrong_type',
      "Delta and indirect revocation lists are not read. Give the authority's full list.",
    )
  return {
    signers,
    issuedAt: thisUpdate.getTime().getTime(),
    expiresAt: nextUpdate?.getTime().getTime(),
    sequence: number && Number(AsnConvert.parse(number, x509.CRLNumber).value),
    scope: scope ? sha256(scope) : '',
    urls: [...(point?.distributionPoint?.fullName ?? [])].flatMap(
      (name) => name.uniformResourceIdentifier ?? [],
    ),
    serials: revokedCertificates.map((entry) =>
      plainSerial(Buffer.from(entry.userCertificate).toString('hex')),
    ),
  }
}
