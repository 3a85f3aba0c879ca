import { calculateJwkThumbprint } from 'jose'
import { SECOND } from '../../../shared/base/clock.ts'
import { asText } from '../../base/json.ts'
import { keyInDid } from '../../credentials/did.ts'
import { CredentialFault } from '../../credentials/fault.ts'
import { isSignedBy, type Jwt } from '../../credentials/jws.ts'
import { importPublicKey } from '../../credentials/public-key.ts'
import { HOLDER_SKEW, isFreshProof } from '../../credentials/times.ts'
import type { KeyProof } from '../../verifier/key-proof.ts'

const THUMBPRINT_URI = 'urn:ietf:params:oauth:jwk-thumbprint:sha-256:'
/** What `iss` was before SIOPv2 made it the subject. */
const OLDER_ISSUERS = ['https://self-issued.me/v2', 'https://self-issued.me/v2/openid-vc']

function fault(problem: string): CredentialFault {
  return new CredentialFault('bad_holder_proof', `The id_token ${problem}.`)
}

/** The key comes from the subject, so a token cannot be signed by one key and speak for another. */
async function subjectKey({ header, payload }: Jwt, subject: string): ReturnType<typeof importPublicKey> {
  if (subject.startsWith('did:')) return importPublicKey(await keyInDid(subject))
  const named = await importPublicKey(payload.sub_jwk ?? header.jwk)
  const thumbprint = named && (await calculateJwkThumbprint(named.jwk))
  return subject === thumbprint || subject === THUMBPRINT_URI + String(thumbprint) ? named : undefined
}

/** A self-issued ID token of SIOPv2. */
export function idTokenProof(jwt: Jwt): KeyProof {
  return async ({ audience, nonce, now }) => {
    const { iss, sub, aud, iat, exp } = jwt.payload
    if (typeof sub !== 'string' || (iss !== sub && !OLDER_ISSUERS.includes(asText(iss))))
      throw fault('is not self-issued')
    const holder = await subjectKey(jwt, sub)
    if (!holder || !(await isSignedBy(jwt, holder.key))) throw fault('is not signed by its subject')
    if (jwt.payload.nonce !== nonce) throw fault('has the wrong nonce')
    if (![aud].flat().includes(audience)) throw fault('has the wrong audience')
    if (!isFreshProof(iat, now) || typeof exp !== 'number' || exp * SECOND <= now - HOLDER_SKEW)
      throw fault("is too old or too new; check the phone's clock")
    return { subject: sub.replace(THUMBPRINT_URI, '').replace(/#.*/, ''), jwk: holder.jwk }
  }
}
