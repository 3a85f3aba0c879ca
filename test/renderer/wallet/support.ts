import 'reflect-metadata'
import { createHash, randomUUID } from 'node:crypto'
import { X509CertificateGenerator } from '@peculiar/x509'
import { SignJWT } from 'jose'

export const sha256 = (data) => createHash('sha256').update(data).digest('base64url')

/** A key with a certificate, made and used by libraries that the wallet does not use. */
export async function createSigner({ name = 'CN=Door', namedCurve = 'P-256', extensions = [] } = {}) {
  const keys = await crypto.subtle.generateKey({ name: 'ECDSA', namedCurve }, true, ['sign', 'verify'])
  const signingAlgorithm = { name: 'ECDSA', hash: 'SHA-256' }
  const certificate = await X509CertificateGenerator.createSelfSigned({
    name,
    keys,
    signingAlgorithm,
    extensions,
  })
  const der = Buffer.from(certificate.rawData)
  const sign = (typ, payload, header = {}) =>
    new SignJWT(payload)
      .setProtectedHeader({ alg: 'ES256', typ, x5c: [der.toString('base64')], ...header })
      .sign(keys.privateKey)
  return { keys, der, sign }
}

export async function issue(signer, plain, disclosable) {
  const disclosures = Object.entries(disclosable).map((claim) =>
    Buffer.from(JSON.stringify([randomUUID(), ...claim], null, 1)).toString('base64url'),
  )
  const jwt = await signer.sign('dc+sd-jwt', { ...plain, _sd: disclosures.map(sha256), _sd_alg: 'sha-256' })
  return [jwt, ...disclosures, ''].join('~')
}
