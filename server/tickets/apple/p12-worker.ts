import forge from 'node-forge'
import { serveJobs } from '../../base/workers.ts'

export interface P12Job {
  bytes: string
  password: string
}
export type P12Answer = { pem: string } | { problem: 'wrong_password' | 'unreadable_file' }

const { asn1, pki, pkcs12, util } = forge

function pemOf({ key, cert, asn1: unparsed, type }: forge.pkcs12.Bag): string {
  if (key) return pki.privateKeyToPem(key)
  if (cert) return pki.certificateToPem(cert)
  // Forge parses RSA alone, and leaves the rest as it found it.
  const label = type === pki.oids.certBag ? 'CERTIFICATE' : 'PRIVATE KEY'
  return forge.pem.encode({ type: label, body: asn1.toDer(unparsed).getBytes() })
}

function open(bytes: string, password: string, { checkMac }: { checkMac: boolean }): string {
  const pfx = asn1.fromDer(bytes, false)
  if (!checkMac && Array.isArray(pfx.value)) pfx.value.splice(2)
  const { safeContents } = pkcs12.pkcs12FromAsn1(pfx, false, password)
  return safeContents.flatMap(({ safeBags }) => safeBags.map(pemOf)).join('\n')
}

function answer({ bytes, password }: P12Job): P12Answer {
  try {
    return { pem: open(bytes, password, { checkMac: true }) }
  } catch (error) {
    if (/MAC could not be verified/.test(String(error))) return { problem: 'wrong_password' }
  }
  try {
    // The MAC has passed. It takes the password as UTF-16, but AES takes it as UTF-8, and forge gives both the same.
    return { pem: open(bytes, util.encodeUtf8(password), { checkMac: false }) }
  } catch {
    return { problem: 'unreadable_file' }
  }
}

serveJobs(answer)
