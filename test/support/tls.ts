import 'reflect-metadata'
import { KeyObject } from 'node:crypto'
import { once } from 'node:events'
import { get } from 'node:https'
import { text } from 'node:stream/consumers'
import * as x509 from '@peculiar/x509'

const DAY = 86_400_000
const EC = { name: 'ECDSA', namedCurve: 'P-256', hash: 'SHA-256' }
export const rsa = (modulusLength) => ({
  name: 'RSASSA-PKCS1-v1_5',
  modulusLength,
  publicExponent: new Uint8Array([1, 0, 1]),
  hash: 'SHA-256',
})

/** `from` and `to` are days from now. With `authority`, it may sign others. */
export async function certify({ names = [], authority, issuer, from = -1, to = 89, algorithm = EC }) {
  const keys = await crypto.subtle.generateKey(algorithm, true, ['sign', 'verify'])
  const subject = `CN=${authority ?? 'Kiosk'}`
  const altNames = names.map((value) => ({ type: /^[\d.]+$/.test(value) ? 'ip' : 'dns', value }))
  const certificate = await x509.X509CertificateGenerator.create({
    subject,
    issuer: issuer?.subject ?? subject,
    notBefore: new Date(Date.now() + from * DAY),
    notAfter: new Date(Date.now() + to * DAY),
    publicKey: keys.publicKey,
    signingKey: (issuer?.keys ?? keys).privateKey,
    signingAlgorithm: EC,
    extensions: [
      new x509.BasicConstraintsExtension(!!authority, undefined, true),
      ...(names.length > 0 ? [new x509.SubjectAlternativeNameExtension(altNames)] : []),
    ],
  })
  const key = KeyObject.from(keys.privateKey).export({ type: 'pkcs8', format: 'pem' })
  return { subject, keys, key, cert: `${certificate.toString('pem')}\n` }
}

export async function newAuthority() {
  const root = await certify({ authority: 'Test Root', to: 900 })
  const middle = await certify({ authority: 'Test Authority', issuer: root, to: 900 })
  async function issue(names, options = {}) {
    const leaf = await certify({ names, issuer: middle, ...options })
    return { ...leaf, chain: leaf.cert + middle.cert }
  }
  return { root: root.cert, middle: middle.cert, issue }
}

export const asFiles = (...contents) => contents.map((content) => Buffer.from(content).toString('base64'))

/** Dials loopback whatever the name, and verifies the chain and the name. */
export async function getOverTls({ port, name, ca, path = '/health', agent = false }) {
  const request = get({ host: '127.0.0.1', port, servername: name, ca, path, agent })
  const [response] = await once(request, 'response')
  const serial = response.socket.getPeerCertificate().serialNumber
  return { status: response.statusCode, serial, reused: request.reusedSocket, body: await text(response) }
}
