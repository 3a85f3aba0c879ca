import { KeyObject, X509Certificate } from 'node:crypto'
import type { Found } from './files.ts'
import { uploadRefusal } from './refusal.ts'

/** What passes are signed with, as PEM, and what it says of the venue. */
export interface Identity {
  certificate: string
  key: string
  wwdr: string
  passTypeId: string
  teamId: string
  expiresAt: number
}

const field = (name: string, key: string): string | undefined =>
  new RegExp(`^${key}=(.+)$`, 'm').exec(name)?.[1]
const endOf = (certificate: X509Certificate): number => Date.parse(certificate.validTo)
const dayOf = (time: string): string => new Date(time).toISOString().slice(0, 10)

function namesIn({ subject }: X509Certificate): Pick<Identity, 'passTypeId' | 'teamId'> | undefined {
  const [passTypeId, teamId] = [field(subject, 'UID'), field(subject, 'OU')]
  return passTypeId?.startsWith('pass.') && teamId ? { passTypeId, teamId } : undefined
}

function wwdrOf(certificate: X509Certificate, authorities: X509Certificate[], now: number): X509Certificate {
  const issuer = `Issuer: ${certificate.issuer.replaceAll('\n', ', ')}`
  if (authorities.length === 0) throw uploadRefusal('no_wwdr', issuer)
  const wwdr = authorities.find(
    (other) => certificate.checkIssued(other) && certificate.verify(other.publicKey),
  )
  if (!wwdr) throw uploadRefusal('wwdr_mismatch', issuer)
  if (endOf(wwdr) <= now) throw uploadRefusal('wwdr_expired', dayOf(wwdr.validTo))
  return wwdr
}

/** Picks a pass certificate, its key and its issuer from all that was uploaded, or says what is wrong. */
export function identityFrom(found: Found[], now: number): Identity {
  const keys = found.filter((item) => item instanceof KeyObject)
  // The longest-lived comes first, because a Keychain export may hold last year's certificate too.
  const certificates = found
    .filter((item) => item instanceof X509Certificate)
    .sort((a, b) => endOf(b) - endOf(a))
  const candidates = certificates.flatMap((certificate) => {
    const names = namesIn(certificate)
    return names ? [{ certificate, names, key: keys.find((key) => certificate.checkPrivateKey(key)) }] : []
  })
  const chosen = candidates.find(({ key }) => key) ?? candidates[0]
  if (!chosen) throw uploadRefusal('no_pass_certificate')
  const { certificate, names, key } = chosen
  if (!key) throw uploadRefusal(keys.length > 0 ? 'key_mismatch' : 'no_key')
  if (endOf(certificate) <= now) throw uploadRefusal('certificate_expired', dayOf(certificate.validTo))
  if (Date.parse(certificate.validFrom) > now)
    throw uploadRefusal('certificate_not_yet_valid', dayOf(certificate.validFrom))
  const wwdr = wwdrOf(
    certificate,
    certificates.filter((other) => !namesIn(other)),
    now,
  )
  if ([key, wwdr.publicKey].some((each) => each.asymmetricKeyType !== 'rsa'))
    throw uploadRefusal('key_not_rsa')
  return {
    ...names,
    certificate: certificate.toString(),
    key: key.export({ type: 'pkcs8', format: 'pem' }).toString(),
    wwdr: wwdr.toString(),
    expiresAt: Math.min(endOf(certificate), endOf(wwdr)),
  }
}
