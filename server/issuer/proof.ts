import type { JWK } from 'jose'
import { ApiError } from '../base/errors.ts'
import { holderNamedIn } from '../credentials/holder.ts'
import { isSignedBy, parseJwt } from '../credentials/jws.ts'

import { isFreshProof } from '../credentials/times.ts'

const PROOF_TYPE = 'openid4vci-proof+jwt'

export function invalidProof(problem: string): ApiError {
  return new ApiError(400, 'invalid_proof', `The proof ${problem}.`)
}

export interface Proof {
  holder: JWK
  nonce: string
}

/** Checks that the wallet holds a key. Whether the nonce is live is the caller's to check. */
export async function verifyProof(compact: string, issuer: string, now: number): Promise<Proof> {
  const jwt = parseJwt(compact)
  if (!jwt) throw invalidProof('is not a JWT')
  const { header, payload } = jwt
  if (header.typ !== PROOF_TYPE) throw invalidProof(`does not have the type ${PROOF_TYPE}`)
  const holder = await holderNamedIn(header, payload.iss)
  if (!holder)
    throw invalidProof(
      'has no public P-256, Ed25519 or secp256k1 key in "jwk", or as a did:key or did:jwk in "kid"',
    )
  if (!(await isSignedBy(jwt, holder.key))) throw invalidProof('is not signed by its key')
  if (![payload.aud].flat().includes(issuer)) throw invalidProof(`does not have the audience ${issuer}`)
  if (!isFreshProof(payload.iat, now)) throw invalidProof("is too old or too new; check the phone's clock")
  if (typeof payload.nonce !== 'string') throw invalidProof('has no nonce')
  return { holder: holder.jwk, nonce: payload.nonce }
}
