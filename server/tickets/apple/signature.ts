import { privateEncrypt } from 'node:crypto'
import type Forge from 'node-forge'
import type { Identity } from './identity.ts'

const SHA256_DIGEST_INFO = Buffer.from('3031300d060960864801650304020105000420', 'hex')
const OID = {
  sha256: '2.16.840.1.101.3.4.2.1',
  data: '1.2.840.113549.1.7.1',
  contentType: '1.2.840.113549.1.9.3',
  messageDigest: '1.2.840.113549.1.9.4',
  signingTime: '1.2.840.113549.1.9.5',
}

/** Forge's own RSA is JavaScript that would hold up the door, so it is handed a key that signs natively. */
function nativeKey(pem: string): Forge.pki.rsa.PrivateKey {
  const sign = (digest: Forge.md.MessageDigest): string => {
    const digestInfo = Buffer.concat([SHA256_DIGEST_INFO, Buffer.from(digest.digest().getBytes(), 'binary')])
    return privateEncrypt(pem, digestInfo).toString('binary')
  }
  return { sign } as Forge.pki.rsa.PrivateKey
}

/** A detached PKCS #7 signature, with its time and the WWDR certificate. */
export async function signManifest(manifest: Buffer, identity: Identity, now: number): Promise<Buffer> {
  const { asn1, pkcs7, pki, util } = (await import('node-forge')).default
  const certificate = pki.certificateFromPem(identity.certificate)
  const signed = pkcs7.createSignedData()
  signed.content = util.createBuffer(manifest.toString('binary'))
  signed.addCertificate(certificate)
  signed.addCertificate(identity.wwdr)
  signed.addSigner({
    key: nativeKey(identity.key),
    certificate,
    digestAlgorithm: OID.sha256,
    // The attributes are listed in the order that DER sorts them.
    authenticatedAttributes: [
      { type: OID.contentType, value: OID.data },
      { type: OID.signingTime, value: new Date(now).toISOString() },
      { type: OID.messageDigest },
    ],
  })
  signed.sign({ detached: true })
  return Buffer.from(asn1.toDer(signed.toAsn1()).getBytes(), 'binary')
}
