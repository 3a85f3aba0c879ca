import { type KeyObject, X509Certificate } from 'node:crypto'
import { issued, MAX_CHAIN_LENGTH, type Path } from '../trust/chain.ts'
import { invalid, pemBlocks } from './pem.ts'

const FIELD = 'crt'

function dersIn(text: string): Buffer[] {
  // An entry of `x5c`.
  if (/^MI[A-Za-z\d+/=\s]+$/.test(text.trim())) return [Buffer.from(text, 'base64')]
  const blocks = pemBlocks(FIELD, text)
  const ders = blocks.filter(({ label }) => label === 'CERTIFICATE').map(({ der }) => der)
  if (ders.length > 0) return ders
  if (blocks.some(({ label }) => label.endsWith('REQUEST'))) {
    throw invalid(FIELD, 'This is the signing request. Give the certificate that the authority made from it.')
  }
  throw invalid(FIELD, 'There is no certificate in PEM here.')
}

function parse(der: Buffer, index: number): X509Certificate {
  try {
    const certificate = new X509Certificate(der)
    if (certificate.publicKey.type === 'public') return certificate
  } catch {
    // Refused below.
  }
  throw invalid(FIELD, `Certificate ${index + 1} is damaged.`)
}

function isSelfSigned(certificate: X509Certificate): boolean {
  return certificate.subject === certificate.issuer && certificate.verify(certificate.publicKey)
}

/** The key's chain as `x5c` wants it: leaf first, and without a self-signed anchor unless that is all there is. */
export function readChain(crt: string | string[], key: KeyObject): Path {
  const chain = [crt].flat().flatMap(dersIn).map(parse)
  const [leaf, ...above] = chain
  if (!leaf) throw invalid(FIELD, 'There is no certificate here.')
  const place = chain.findIndex((certificate) => certificate.checkPrivateKey(key))
  if (place < 0) throw invalid(FIELD, 'The certificate is for another key.')
  if (place > 0)
    throw invalid(FIELD, `The key's own certificate must come first, but it is number ${place + 1}.`)
  let below = leaf
  for (const [index, certificate] of above.entries()) {
    if (!issued(certificate, below)) {
      throw invalid(
        FIELD,
        `Certificate ${index + 2} did not issue certificate ${index + 1}. List them leaf first, each followed by its issuer.`,
      )
    }
    below = certificate
  }
  const path: Path = [leaf, ...above.filter((certificate) => !isSelfSigned(certificate))]
  if (path.length > MAX_CHAIN_LENGTH)
    throw invalid(FIELD, `A chain may have ${MAX_CHAIN_LENGTH} certificates below its root.`)
  return path
}

export function checkDates(path: Path, now: number): void {
  for (const [index, { validFromDate, validToDate }] of path.entries()) {
    if (now > validToDate.getTime()) {
      throw invalid(FIELD, `Certificate ${index + 1} expired at ${validToDate.toISOString()}.`)
    }
    if (now < validFromDate.getTime()) {
      throw invalid(
        FIELD,
        `Certificate ${index + 1} is not valid before ${validFromDate.toISOString()}. Is this computer's clock right?`,
      )
    }
  }
}
