// Loaded on first use: the X.509 library is slow to import, and most starts make no certificate.
import 'reflect-metadata'
import { createPrivateKey, generateKeyPairSync } from 'node:crypto'
import { AsnConvert } from '@peculiar/asn1-schema'
import * as asn1 from '@peculiar/asn1-x509'
import * as x509 from '@peculiar/x509'
import { DAY } from '../../../../shared/base/clock.ts'
import { ECDSA, keyPair, validity } from '../../../credentials/certify.ts'
import type { TlsIdentity } from '../../../network/tls-switch.ts'
import { RANGES } from './ranges.ts'

/** Nobody can own a name under `.invalid` (RFC 6761). */
const NOBODY = 'gatehouse.invalid'
/** For a phone whose clock is behind. With the lifetime, this stays under the 398 days of the strictest browser. */
const BACKDATED = 30 * DAY
const LEAF_LIFETIME = 365 * DAY

const forServers = (): x509.Extension =>
  new x509.ExtendedKeyUsageExtension([x509.ExtendedKeyUsage.serverAuth])
const keysOf = (pem: string): CryptoKeyPair => keyPair(createPrivateKey(pem))
const subjectOf = ({ cert }: TlsIdentity): x509.Name => new x509.X509Certificate(cert).subjectName

function newKey(): string {
  const { privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' })
  return privateKey.export({ type: 'pkcs8', format: 'pem' }).toString()
}

/**
 * A kind of name that is not listed would be free, so each kind is permitted one name that cannot exist. Excluding
 * the empty name says the same in RFC 5280, but Apple's verifier does not read it so.
 */
function nameConstraints(): x509.Extension {
  const names = [
    ...RANGES.map((iPAddress) => ({ iPAddress })),
    { dNSName: NOBODY },
    { rfc822Name: NOBODY },
    { uniformResourceIdentifier: NOBODY },
  ]
  const permittedSubtrees = new asn1.GeneralSubtrees(
    names.map((name) => new asn1.GeneralSubtree({ base: new asn1.GeneralName(name) })),
  )
  const value = AsnConvert.serialize(new asn1.NameConstraints({ permittedSubtrees }))
  return new x509.Extension(asn1.id_ce_nameConstraints, true, value)
}

/** The path's length is free, since one root may stand under another. */
function ofAuthority(): x509.Extension[] {
  return [
    new x509.BasicConstraintsExtension(true, undefined, true),
    new x509.KeyUsagesExtension(x509.KeyUsageFlags.keyCertSign | x509.KeyUsageFlags.cRLSign, true),
    forServers(),
    nameConstraints(),
  ]
}

interface Party {
  key: string
  name: x509.Name
}

const partyOf = (root: TlsIdentity): Party => ({ key: root.key, name: subjectOf(root) })

async function sign(
  subject: Party,
  issuer: Party,
  period: ReturnType<typeof validity>,
  extensions: x509.Extension[],
): Promise<string> {
  const { publicKey } = keysOf(subject.key)
  const issuerKeys = keysOf(issuer.key)
  const certificate = await x509.X509CertificateGenerator.create({
    ...period,
    subject: subject.name,
    issuer: issuer.name,
    publicKey,
    signingKey: issuerKeys.privateKey,
    signingAlgorithm: ECDSA,
    extensions: [
      ...extensions,
      await x509.SubjectKeyIdentifierExtension.create(publicKey),
      await x509.AuthorityKeyIdentifierExtension.create(issuerKeys.publicKey),
    ],
  })
  return `${certificate.toString('pem')}\n`
}

export async function newRoot(name: string, now: number): Promise<TlsIdentity> {
  const root = { key: newKey(), name: new x509.Name([{ CN: [name] }]) }
  return { key: root.key, cert: await sign(root, root, validity(now), ofAuthority()) }
}

/** The first root signs the leaf, and each further one the root before it. So a phone may trust any of them. */
export async function newLeaf(
  addresses: string[],
  [first, ...others]: [TlsIdentity, ...TlsIdentity[]],
  now: number,
): Promise<TlsIdentity> {
  // With a space, so that no verifier takes it for a host name.
  const leaf = { key: newKey(), name: new x509.Name([{ CN: ['Gatehouse computer'] }]) }
  const period = { notBefore: new Date(now - BACKDATED), notAfter: new Date(now + LEAF_LIFETIME) }
  let issuer = partyOf(first)
  let cert = await sign(leaf, issuer, period, [
    new x509.BasicConstraintsExtension(false, undefined, true),
    new x509.KeyUsagesExtension(x509.KeyUsageFlags.digitalSignature, true),
    forServers(),
    new x509.SubjectAlternativeNameExtension([
      ...addresses.map((value) => ({ type: 'ip' as const, value })),
      // Without a host name, WebKitGTK refuses the leaf under the root's constraints.
      { type: 'dns', value: NOBODY },
    ]),
  ])
  for (const next of others.map(partyOf)) {
    cert += await sign(issuer, next, validity(now), ofAuthority())
    issuer = next
  }
  return { key: leaf.key, cert }
}
