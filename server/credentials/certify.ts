// Loaded on first use: the X.509 library is slow to import, and most starts make no certificate.
import 'reflect-metadata'
import { createPublicKey, type KeyObject } from 'node:crypto'
import { isIP } from 'node:net'
import * as x509 from '@peculiar/x509'
import type { RequestSubject } from '../../shared/credentials/keys.ts'
import { DAY } from '../../shared/base/clock.ts'

export const ECDSA = { name: 'ECDSA', namedCurve: 'P-256', hash: 'SHA-256' }
// A kiosk's clock may be wrong on the day that it makes its certificates, and passes must outlive the correction.
const NOT_BEFORE = Date.UTC(2025, 0, 1)
const LIFETIME = 20 * 365 * DAY
/** Verifiers of mdocs want a country in the signer's name and the authority's. ZZ is in common use for an unknown one. */
const COUNTRY = { C: ['ZZ'] }
/** The extended key usage of a document signer in ISO 18013-5. */
const SIGNS_MDOCS = '1.0.18013.5.1.2'

export function validity(now: number): { notBefore: Date; notAfter: Date } {
  return { notBefore: new Date(NOT_BEFORE), notAfter: new Date(Math.max(now, NOT_BEFORE) + LIFETIME) }
}

export function keyPair(key: KeyObject): CryptoKeyPair {
  return {
    privateKey: key.toCryptoKey(ECDSA, false, ['sign']),
    publicKey: createPublicKey(key).toCryptoKey(ECDSA, true, ['verify']),
  } as CryptoKeyPair
}

/** Some wallets match the URI against `iss`, others the DNS name against its host. */
function namesOf(issuer: string): x509.Extension {
  const { hostname } = new URL(issuer)
  const names: x509.JsonGeneralName[] = [{ type: 'url', value: issuer }]
  if (!isIP(hostname.replace(/^\[|\]$/g, ''))) names.push({ type: 'dns', value: hostname })
  return new x509.SubjectAlternativeNameExtension(names)
}

/** Returns PKCS #10 in PEM. */
export async function signingRequest(
  key: KeyObject,
  issuer: string,
  subject: RequestSubject,
): Promise<string> {
  const { country, organization, commonName = new URL(issuer).hostname.slice(0, 64) } = subject
  // Typed values, since the library reads escapes and hex in plain strings.
  const name: x509.JsonNameParams = []
  if (country) name.push({ C: [{ printableString: country }] })
  if (organization) name.push({ O: [{ utf8String: organization }] })
  name.push({ CN: [{ utf8String: commonName }] })
  const request = await x509.Pkcs10CertificateRequestGenerator.create({
    name: new x509.Name(name),
    keys: keyPair(key),
    signingAlgorithm: ECDSA,
    extensions: [new x509.KeyUsagesExtension(x509.KeyUsageFlags.digitalSignature, true), namesOf(issuer)],
  })
  return request.toString('pem')
}

/** Returns PEM. */
export async function certifyAuthority(key: KeyObject, name: string, now: number): Promise<string> {
  const keys = keyPair(key)
  const certificate = await x509.X509CertificateGenerator.createSelfSigned({
    ...validity(now),
    name: [COUNTRY, { CN: [name] }],
    keys,
    signingAlgorithm: ECDSA,
    extensions: [
      new x509.BasicConstraintsExtension(true, 0, true),
      new x509.KeyUsagesExtension(x509.KeyUsageFlags.keyCertSign | x509.KeyUsageFlags.cRLSign, true),
      await x509.SubjectKeyIdentifierExtension.create(keys.publicKey),
    ],
  })
  return certificate.toString('pem')
}

/** Returns PEM. The certificate only carries the key, for TLS between two kiosks that know each other's keys. */
export async function certifyItself(key: KeyObject, name: string, now: number): Promise<string> {
  const details = { ...validity(now), name: [{ CN: [name] }], keys: keyPair(key), signingAlgorithm: ECDSA }
  return (await x509.X509CertificateGenerator.createSelfSigned(details)).toString('pem')
}

/** Returns base64 DER, as `x5c` holds it. */
export async function certifySigner(
  signer: { key: KeyObject; name: string; issuer: string; signsMdocs?: boolean },
  authority: { key: KeyObject; certificate: string },
  now: number,
): Promise<string> {
  const { publicKey } = keyPair(signer.key)
  const authorityKeys = keyPair(authority.key)
  const certificate = await x509.X509CertificateGenerator.create({
    ...validity(now),
    subject: [...(signer.signsMdocs ? [COUNTRY] : []), { CN: [signer.name] }],
    issuer: new x509.X509Certificate(authority.certificate).subjectName,
    publicKey,
    signingKey: authorityKeys.privateKey,
    signingAlgorithm: ECDSA,
    extensions: [
      new x509.BasicConstraintsExtension(false, undefined, true),
      new x509.KeyUsagesExtension(x509.KeyUsageFlags.digitalSignature, true),
      namesOf(signer.issuer),
      ...(signer.signsMdocs ? [new x509.ExtendedKeyUsageExtension([SIGNS_MDOCS], true)] : []),
      await x509.SubjectKeyIdentifierExtension.create(publicKey),
      await x509.AuthorityKeyIdentifierExtension.create(authorityKeys.publicKey),
    ],
  })
  return certificate.toString('base64')
}
