import { z } from 'zod'
import { SECOND } from '../../shared/base/clock.ts'
import { ApiError } from '../base/errors.ts'
import { keyInDid } from '../credentials/did.ts'
import { isSignedBy, parseJwt } from '../credentials/jws.ts'
import { importPublicKey, type VerificationKey } from '../credentials/public-key.ts'
import { MAX_CREDENTIALS } from '../credentials/read.ts'
import { HOLDER_SKEW } from '../credentials/times.ts'
import type { Holder } from '../credentials/unsigned.ts'
import { sizeProblem } from '../../shared/issuer/input/claim-rules.ts'
import { invalid } from './applicant.ts'

const Payload = z.object({
  iss: z.string().max(1000),
  aud: z.union([z.string(), z.array(z.string())]).optional(),
  exp: z.number().optional(),
  credential_application: z.object({
    id: z.string().min(1).max(200),
    manifest_id: z.string(),
    applicant: z.string().optional(),
    presentation_submission: z.record(z.string(), z.unknown()),
  }),
  verifiableCredentials: z.array(z.unknown()).max(MAX_CREDENTIALS),
})

export interface SignedApplication {
  id: string
  did: string
  jwk: Holder
  key: VerificationKey
  submission: unknown
  credentials: unknown[]
}

/** Checks that the applicant signed it, and for this manifest. `audiences` are the names that `aud` may give. */
export async function readApplication(
  compact: string,
  expected: { manifestId: string; audiences: string[]; now: number },
): Promise<SignedApplication> {
  const jwt = parseJwt(compact)
  if (!jwt) throw invalid('application', 'is not a JWS of a JSON object')
  const tooMuch = sizeProblem(jwt.payload, 24, 5000)
  if (tooMuch) throw invalid('application', tooMuch.message)
  const { data, error } = Payload.safeParse(jwt.payload)
  if (!data) {
    const problems = error.issues.slice(0, 5).map(({ path, message }) => `${path.join('.')}: ${message}`)
    throw new ApiError(400, 'invalid_request', problems.join('; '))
  }
  const { iss: did, aud, exp, credential_application: application } = data
  const holder = await importPublicKey(await keyInDid(did))
  if (!holder) throw invalid('iss', 'must be a did:key or did:jwk of an Ed25519, P-256 or secp256k1 key')
  if (!(await isSignedBy(jwt, holder.key)))
    throw invalid('application', 'is not signed by the key of iss', 'bad_signature')
  if (application.manifest_id !== expected.manifestId)
    throw invalid('credential_application.manifest_id', "is not this manifest's")
  if ((application.applicant ?? did) !== did) throw invalid('credential_application.applicant', 'is not iss')
  if (aud !== undefined && ![aud].flat().some((one) => expected.audiences.includes(one)))
    throw invalid('aud', "is neither this manifest's URL nor its issuer's")
  if (exp !== undefined && exp * SECOND <= expected.now - HOLDER_SKEW) throw invalid('exp', 'has passed')
  return {
    ...holder,
    did,
    id: application.id,
    submission: application.presentation_submission,
    credentials: data.verifiableCredentials,
  }
}
