import type { JWK } from 'jose'
import { ApiError } from '../base/errors.ts'
import { isObject, type JsonObject, parseJson } from '../base/json.ts'
import { CredentialFault } from '../credentials/fault.ts'
import { holderNamedIn } from '../credentials/holder.ts'
import { isSignedBy, type Jwt, parseJwt } from '../credentials/jws.ts'
import type { VerificationKey } from '../credentials/public-key.ts'
import { readEnvelope } from '../credentials/read.ts'
import { isFreshProof } from '../credentials/times.ts'
import type { Trust } from '../credentials/trust/trust.ts'

const PROOF_TYPE = 'openid4vci-proof+jwt'

/** 1.0, draft 13 and Talao each have their own name for a presentation with a linked-data proof. */
const LINKED_DATA_TYPES = ['di_vp', 'ldp_vp', 'ldp_vc']

/** A key attestation that is sent in place of a proof. It is a class, so that no JSON can pose as one. */
export class AttestationProof {
  readonly compact: string

  constructor(compact: string) {
    this.compact = compact
  }
}

/** A JWT, a presentation with a linked-data proof, or a key attestation. */
export type KeyProof = string | JsonObject | AttestationProof

export function invalidProof(problem: string): ApiError {
  return new ApiError(400, 'invalid_proof', `The proof ${problem}.`)
}

export interface Proof {
  holder: JWK
  nonce: string
}

function keyProof(type: unknown, given: unknown): KeyProof {
  if (type === 'jwt' && typeof given === 'string') return given
  if (type === 'attestation' && typeof given === 'string') return new AttestationProof(given)
  const presentation = typeof given === 'string' ? parseJson(given) : given
  if (LINKED_DATA_TYPES.includes(String(type)) && isObject(presentation)) return presentation
  throw invalidProof(
    'must be a JWT under jwt or attestation, or a linked-data presentation under di_vp or ldp_vp',
  )
}

/** Takes the `proofs` of 1.0 and the `proof` of the drafts, since wallets between the versions mix them. */
export function proofsIn({ proofs, proof }: JsonObject, batchSize: number): KeyProof[] {
  if (proofs === undefined && proof === undefined) return []
  if (proofs === undefined && isObject(proof) && typeof proof.proof_type === 'string') {
    const type = proof.proof_type
    return [keyProof(type, proof[type] ?? proof.ldp_vp)]
  }
  const [[type, list] = [], ...others] = isObject(proofs) ? Object.entries(proofs) : []
  if (proof !== undefined || others.length > 0 || !Array.isArray(list) || list.length === 0)
    throw invalidProof('must be one proof with its proof_type, or one list in proofs')
  if (list.length > batchSize)
    throw new ApiError(400, 'invalid_credential_request', `A request may have at most ${batchSize} proofs.`)
  return list.map((one) => keyProof(type, one))
}

interface Expected {
  tenant: string
  audience: string
  now: number
}

/** Checks that the wallet holds a key. Whether the nonce is live is the caller's to check. */
export async function verifyProof(proof: KeyProof, expected: Expected, trust: Trust): Promise<Proof> {
  if (typeof proof === 'string') return verifyJwt(proof, expected)
  if (proof instanceof AttestationProof)
    throw invalidProof('is an attestation, which the metadata does not list for this credential')
  return verifyPresentation(proof, expected, trust)
}

async function verifyPresentation(given: JsonObject, expected: Expected, trust: Trust): Promise<Proof> {
  const [proof] = [given.proof].flat()
  const nonce = isObject(proof) && proof.challenge
  if (typeof nonce !== 'string') throw invalidProof('has no challenge')
  try {
    const envelope = readEnvelope(given)
    if (!envelope) throw invalidProof('is not a presentation with a linked-data proof')
    return { holder: await envelope.checkProof({ ...expected, nonce }, trust), nonce }
  } catch (error) {
    throw error instanceof CredentialFault ? new ApiError(400, 'invalid_proof', error.message) : error
  }
}

export function proofJwt(compact: string): Jwt {
  const jwt = parseJwt(compact)
  if (!jwt) throw invalidProof('is not a JWT')
  if (jwt.header.typ !== PROOF_TYPE) throw invalidProof(`does not have the type ${PROOF_TYPE}`)
  return jwt
}

async function verifyJwt(compact: string, expected: Expected): Promise<Proof> {
  const jwt = proofJwt(compact)
  const holder = await holderNamedIn(jwt.header, jwt.payload.iss)
  if (!holder)
    throw invalidProof(
      'has no public P-256, Ed25519 or secp256k1 key in "jwk", or as a did:key or did:jwk in "kid"',
    )
  return { holder: holder.jwk, nonce: await checkedNonce(jwt, holder.key, expected) }
}

/** Gives the nonce of a proof that is signed by `key`, for this issuer, just now. */
export async function checkedNonce(
  jwt: Jwt,
  key: VerificationKey,
  { audience: issuer, now }: Omit<Expected, 'tenant'>,
): Promise<string> {
  const { payload } = jwt
  if (!(await isSignedBy(jwt, key))) throw invalidProof('is not signed by its key')
  if (![payload.aud].flat().includes(issuer)) throw invalidProof(`does not have the audience ${issuer}`)
  if (!isFreshProof(payload.iat, now)) throw invalidProof("is too old or too new; check the phone's clock")
  if (typeof payload.nonce !== 'string') throw invalidProof('has no nonce')
  return payload.nonce
}
