import { KeyObject, X509Certificate } from 'node:crypto'
import { isIP } from 'node:net'
import { createSecureContext } from 'node:tls'
import type { HttpsUpload } from '../../../shared/operations/https.ts'
import { ApiError, errorCode } from '../../base/errors.ts'
import type { TlsIdentity } from '../../network/tls-switch.ts'
import { readFile } from '../../tickets/apple/files.ts'

const MESSAGES = {
  no_certificate: 'No file holds a certificate. Add the one that the authority sent.',
  no_key: 'The private key is missing. Add the key file, or upload a .p12 that holds both.',
  key_mismatch:
    'The private key does not belong to this certificate. Use the one that it was requested with.',
  key_unusable: 'Phones do not accept this key or signature. Use RSA of 2048 bits or more, P-256 or P-384.',
  expired: 'The certificate has expired. Get a new one, or check this computer’s clock.',
  not_yet_valid: 'The certificate is not valid yet. Check this computer’s clock.',
  no_names: 'The certificate has no subject alternative name, and phones read no other.',
  name_needed: 'This is a wildcard certificate. Enter the name that phones will use.',
  name_not_covered: 'The certificate does not cover this name. Enter one that it covers.',
}

function refusal(code: keyof typeof MESSAGES, detail?: string): ApiError {
  return new ApiError(400, code, MESSAGES[code] + (detail ? ` (${detail})` : ''))
}

export function namesOf({ subjectAltName = '' }: X509Certificate): string[] {
  return subjectAltName
    .split(', ')
    .flatMap((entry) => /^(?:DNS|IP Address):([\w*.-]+)$/.exec(entry)?.[1] ?? [])
}

export function covers(leaf: X509Certificate, name: string): boolean {
  return !!(isIP(name)
    ? leaf.checkIP(name)
    : leaf.checkHost(name, { subject: 'never', partialWildcards: false }))
}

/** Orders the chain from the leaf up, and leaves out the root and unrelated certificates. */
function chainOf(leaf: X509Certificate, others: X509Certificate[]): X509Certificate[] {
  const issuer = others.find((other) => leaf.checkIssued(other) && leaf.verify(other.publicKey))
  if (!issuer || issuer.checkIssued(issuer)) return [leaf]
  const rest = others.filter((other) => other !== issuer)
  return [leaf, ...chainOf(issuer, rest)]
}

function chooseName(leaf: X509Certificate, wanted: string | undefined): string {
  const names = namesOf(leaf)
  if (names.length === 0) throw refusal('no_names')
  // Beside a wildcard, the bare domain is most often the venue's web site and not this computer.
  if (!wanted && names.some((name) => name.includes('*'))) throw refusal('name_needed', names.join(', '))
  const name = wanted ?? names[0]?.toLowerCase() ?? ''
  if (!covers(leaf, name)) throw refusal('name_not_covered', names.join(', '))
  return name
}

function requireUsable(key: KeyObject, identity: TlsIdentity): void {
  const { modulusLength = 0, namedCurve = '' } = key.asymmetricKeyDetails ?? {}
  if (modulusLength < 2048 && !['prime256v1', 'secp384r1'].includes(namedCurve)) throw refusal('key_unusable')
  try {
    createSecureContext(identity)
  } catch (error) {
    throw refusal('key_unusable', errorCode(error))
  }
}

export async function readUpload(upload: HttpsUpload, now: number): Promise<TlsIdentity & { name: string }> {
  const found = []
  for (const file of upload.files)
    found.push(...(await readFile(Buffer.from(file, 'base64'), upload.password)))
  const keys = found.filter((item) => item instanceof KeyObject)
  // The latest comes first, since a bundle may still hold last year's.
  const certificates = found
    .filter((item) => item instanceof X509Certificate)
    .sort((a, b) => +b.validToDate - +a.validToDate)
  if (certificates.length === 0) throw refusal('no_certificate')
  if (keys.length === 0) throw refusal('no_key')

  const [pair] = certificates.flatMap((leaf) =>
    keys.filter((key) => leaf.checkPrivateKey(key)).map((key) => ({ leaf, key })),
  )
  if (!pair) throw refusal('key_mismatch')
  const { leaf, key } = pair
  const chain = chainOf(leaf, certificates)
  if (+leaf.validToDate < now) throw refusal('expired', leaf.validToDate.toISOString())
  if (+leaf.validFromDate > now) throw refusal('not_yet_valid', leaf.validFromDate.toISOString())
  const identity = { key: key.export({ type: 'pkcs8', format: 'pem' }).toString(), cert: chain.join('') }
  requireUsable(key, identity)
  return { ...identity, name: chooseName(leaf, upload.name) }
}
