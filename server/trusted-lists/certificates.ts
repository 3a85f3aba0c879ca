import type { X509Certificate } from 'node:crypto'
import { sha256 } from '../base/digest.ts'

/** The DER of the extension's identifier, 2.5.29.31. */
const DISTRIBUTION_POINTS = Buffer.from('0603551d1f', 'hex')
const MAX_POINTS = 3

export function commonName({ subject = '' }: X509Certificate): string {
  return (/^CN=(.+)$/m.exec(subject)?.[1] ?? subject.replaceAll('\n', ', ')).replace(/\\(.)/g, '$1')
}

/** Hex without the zeros that DER or a printer puts in front. */
export function plainSerial(hex: string): string {
  return hex.toLowerCase().replace(/^0+/, '')
}

/** An authority is its name and its key, so a renewed certificate keeps its revocation lists. */
export function authorityId({ subject, publicKey }: X509Certificate): string {
  return sha256(`${subject} ${sha256(publicKey.export({ type: 'spki', format: 'der' }))}`).slice(0, 22)
}

/** The web addresses at which a certificate says that its issuer's revocation list is. */
export async function distributionPoints({ raw }: X509Certificate): Promise<string[]> {
  // The ASN.1 library is slow to import, and most venues never need it.
  if (!raw.includes(DISTRIBUTION_POINTS)) return []
  const [{ AsnConvert }, x509] = await Promise.all([
    import('@peculiar/asn1-schema'),
    import('@peculiar/asn1-x509'),
  ])
  try {
    const { extensions } = AsnConvert.parse(raw, x509.Certificate).tbsCertificate
    const found = extensions?.find(({ extnID }) => extnID === x509.id_ce_cRLDistributionPoints)
    return [...(found ? AsnConvert.parse(found.extnValue, x509.CRLDistributionPoints) : [])]
      .flatMap(({ distributionPoint }) => [...(distributionPoint?.fullName ?? [])])
      .map(({ uniformResourceIdentifier: url = '' }) => url)
      .filter((url) => /^https?:\/\/\S{1,2000}$/i.test(url))
      .slice(0, MAX_POINTS)
  } catch {
    return []
  }
}
