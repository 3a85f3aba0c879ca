// What Node's X509Certificate does not show. Loaded on first use, since the ASN.1 library is slow to import.
import { createPublicKey, type KeyObject, type X509Certificate } from 'node:crypto'
import { AsnConvert } from '@peculiar/asn1-schema'
import * as x509 from '@peculiar/asn1-x509'
import type { Path } from './chain.ts'

const UNDERSTOOD = [
  x509.id_ce_basicConstraints,
  x509.id_ce_keyUsage,
  x509.id_ce_extKeyUsage,
  x509.id_ce_subjectAltName,
  x509.id_ce_nameConstraints,
  x509.id_ce_certificatePolicies,
]

/** Reader authentication, in ISO 18013-5 and ISO 23220-4. */
const READING = ['1.0.18013.5.1.6', '1.0.23220.4.1.6']
const CONNECTING = [x509.id_kp_serverAuth, x509.id_kp_clientAuth]

function extensionsOf(certificate: X509Certificate): x509.Extension[] {
  return [...(AsnConvert.parse(certificate.raw, x509.Certificate).tbsCertificate.extensions ?? [])]
}

function extension<Value>(
  extensions: x509.Extension[],
  id: string,
  type: new () => Value,
): Value | undefined {
  const found = extensions.find(({ extnID }) => extnID === id)
  return found && AsnConvert.parse(found.extnValue, type)
}

/** Whether each subtree that constrains hosts holds this one. */
function subtreesHold(subtrees: x509.GeneralSubtrees | undefined, host: string): boolean[] {
  return [...(subtrees ?? [])].flatMap(({ base: { dNSName, uniformResourceIdentifier } }) => {
    const name = (dNSName ?? uniformResourceIdentifier)?.toLowerCase()
    if (name === undefined) return []
    if (name === '' || name.startsWith('.')) return host.endsWith(name)
    return host === name || (dNSName !== undefined && host.endsWith(`.${name}`))
  })
}

/** One authority may certify issuers and verifiers, and a verifier must not be able to make IDs. */
function isReaders(extensions: x509.Extension[]): boolean {
  const purposes = [...(extension(extensions, x509.id_ce_extKeyUsage, x509.ExtendedKeyUsage) ?? [])]
  const own = purposes.filter((purpose) => !CONNECTING.includes(purpose))
  return own.length > 0 && own.every((purpose) => READING.includes(purpose))
}

/** Path lengths, key usage, critical extensions, and name constraints on the issuer's host. */
export function keepsConstraints(path: Path, issuer: string | undefined): boolean {
  const host = URL.parse(issuer ?? '')?.hostname ?? ''
  return path.map(extensionsOf).every((extensions, depth) => {
    if (extensions.some(({ critical, extnID }) => critical && !UNDERSTOOD.includes(extnID))) return false
    if (depth === 0) {
      const usage = extension(extensions, x509.id_ce_keyUsage, x509.KeyUsage)?.toNumber()
      // An admin who trusts the signing certificate itself has said what it is for.
      if (path.length === 1) return true
      const maySign = usage === undefined || (usage & x509.KeyUsageFlags.digitalSignature) !== 0
      return maySign && !isReaders(extensions)
    }
    const { pathLenConstraint = Infinity } =
      extension(extensions, x509.id_ce_basicConstraints, x509.BasicConstraints) ?? {}
    const names = issuer ? extension(extensions, x509.id_ce_nameConstraints, x509.NameConstraints) : undefined
    const permitted = subtreesHold(names?.permittedSubtrees, host)
    const excluded = subtreesHold(names?.excludedSubtrees, host)
    return (
      depth - 1 <= pathLenConstraint &&
      (permitted.length === 0 || permitted.includes(true)) &&
      !excluded.includes(true)
    )
  })
}

/** The certificate's own key identifier and its issuer's, as base64url. */
export function keyIdentifiers(certificate: X509Certificate): { subject?: string; authority?: string } {
  const extensions = extensionsOf(certificate)
  const text = (id?: { buffer: ArrayBuffer }): string | undefined =>
    id && Buffer.from(id.buffer).toString('base64url')
  return {
    subject: text(extension(extensions, x509.id_ce_subjectKeyIdentifier, x509.SubjectKeyIdentifier)),
    authority: text(
      extension(extensions, x509.id_ce_authorityKeyIdentifier, x509.AuthorityKeyIdentifier)?.keyIdentifier,
    ),
  }
}

/** Node gives no JWK for a key that is marked as for PSS alone, so that is read as a plain RSA key. */
export function publicKeyOf({ publicKey, raw }: X509Certificate): KeyObject {
  if (publicKey.asymmetricKeyType !== 'rsa-pss') return publicKey
  const { subjectPublicKey } = AsnConvert.parse(raw, x509.Certificate).tbsCertificate.subjectPublicKeyInfo
  return createPublicKey({ key: Buffer.from(subjectPublicKey), format: 'der', type: 'pkcs1' })
}
