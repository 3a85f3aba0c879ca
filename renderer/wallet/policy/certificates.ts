import { p256, p384, p521 } from '@noble/curves/nist.js'
import { sha1 } from '@noble/hashes/legacy.js'
import { sha256, sha384, sha512 } from '@noble/hashes/sha2.js'
import { bytesToHex } from '@noble/hashes/utils.js'
import { AsnConvert } from '@peculiar/asn1-schema'
import * as x509 from '@peculiar/asn1-x509'
import { base64 } from '@scure/base'
import { toBase64url } from '../crypto/encoding.ts'

const ECDSA_HASHES = new Map<string, (data: Uint8Array) => Uint8Array>([
  ['1.2.840.10045.4.3.2', sha256],
  ['1.2.840.10045.4.3.3', sha384],
  ['1.2.840.10045.4.3.4', sha512],
])
const RSA_HASHES = new Map([
  ['1.2.840.113549.1.1.11', 'SHA-256'],
  ['1.2.840.113549.1.1.12', 'SHA-384'],
  ['1.2.840.113549.1.1.13', 'SHA-512'],
])
const UNDERSTOOD = [
  x509.id_ce_basicConstraints,
  x509.id_ce_keyUsage,
  x509.id_ce_extKeyUsage,
  x509.id_ce_subjectAltName,
]

export interface Certificate {
  uris: string[]
  dnsNames: string[]
  /** Its fingerprint and key identifier, in hex and base64url. Both are computed, since a stated one could be forged. */
  identifiers: string[]
  isUsableAt(time: number): boolean
  /** Whether it may sign a certificate that has `depth` authorities below it, itself included. */
  mayCertify(depth: number): boolean
  parsed: x509.Certificate
}

export function parseCertificate(der: Uint8Array): Certificate {
  const parsed = AsnConvert.parse(der, x509.Certificate)
  const { extensions = [], validity, subjectPublicKeyInfo } = parsed.tbsCertificate
  function extension<T>(id: string, type: new () => T): T | undefined {
    const found = extensions.find(({ extnID }) => extnID === id)
    return found && AsnConvert.parse(found.extnValue, type)
  }
  const names = [...(extension(x509.id_ce_subjectAltName, x509.SubjectAlternativeName) ?? [])]
  const constraints = extension(x509.id_ce_basicConstraints, x509.BasicConstraints)
  const usage = extension(x509.id_ce_keyUsage, x509.KeyUsage)
  const hashes = [sha256(der), sha1(new Uint8Array(subjectPublicKeyInfo.subjectPublicKey))]
  return {
    uris: names.flatMap((name) => name.uniformResourceIdentifier ?? []),
    dnsNames: names.flatMap((name) => name.dNSName?.toLowerCase() ?? []),
    identifiers: hashes.flatMap((hash) => [bytesToHex(hash), toBase64url(hash)]),
    isUsableAt: (time) =>
      validity.notBefore.getTime().getTime() <= time &&
      time <= validity.notAfter.getTime().getTime() &&
      extensions.every(({ critical, extnID }) => !critical || UNDERSTOOD.includes(extnID)),
    mayCertify: (depth) =>
      constraints?.cA === true &&
      depth <= (constraints.pathLenConstraint ?? Infinity) &&
      (usage?.toJSON().includes('keyCertSign') ?? true),
    parsed,
  }
}

export function parsePem(text: string): Certificate[] {
  return [...text.matchAll(/-----BEGIN CERTIFICATE-----([^-]+)-----END/g)].map(([, body = '']) =>
    parseCertificate(base64.decode(body.replace(/\s/g, ''))),
  )
}

/** ECDSA needs no WebCrypto. RSA does, so on plain http it throws, as any other algorithm does. */
export async function isSignedBy({ parsed }: Certificate, authority: Certificate): Promise<boolean> {
  const keyInfo = authority.parsed.tbsCertificate.subjectPublicKeyInfo
  const signed = new Uint8Array(parsed.tbsCertificateRaw ?? AsnConvert.serialize(parsed.tbsCertificate))
  const signature = new Uint8Array(parsed.signatureValue)
  const hash = ECDSA_HASHES.get(parsed.signatureAlgorithm.algorithm)
  if (hash) {
    const point = new Uint8Array(keyInfo.subjectPublicKey)
    const curve = [p256, p384, p521].find(({ lengths }) => lengths.publicKeyUncompressed === point.length)
    return (
      curve?.verify(signature, hash(signed), point, { format: 'der', prehash: false, lowS: false }) ?? false
    )
  }
  const algorithm = { name: 'RSASSA-PKCS1-v1_5', hash: RSA_HASHES.get(parsed.signatureAlgorithm.algorithm) }
  if (!algorithm.hash) throw new Error('The certificate is signed with an unknown algorithm')
  const key = await crypto.subtle
    .importKey('spki', AsnConvert.serialize(keyInfo), algorithm, false, ['verify'])
    .catch(() => undefined)
  return key !== undefined && crypto.subtle.verify(algorithm, key, signature, signed)
}
