import type { JWK } from 'jose'
import { ApiError } from '../base/errors.ts'
import { isObject, type JsonObject, parseJson } from '../base/json.ts'
import { CredentialFault } from '../credentials/fault.ts'
import { holderNamedIn } from '../credentials/holder.ts'
import { isSignedBy, parseJwt } from '../credentials/jws.ts'
import { readEnvelope } from '../credentials/read.ts'
import { isFreshProof } from '../credentials/times.ts'
import type { Trust } from '../credentials/trust/trust.ts'

const PROOF_TYPE = 'openid4vci-proof+jwt'

/** 1.0, draft 13 and Talao each have their own name for a presentation with a linked-data proof. */
const LINKED_DATA_TYPES = ['di_vp', 'ldp_vp', 'ldp_vc']

/** A JWT, or a presentation with a linked-data proof. */
export type KeyProof = string | JsonObject

export function invalidProof(problem: string): ApiError {
  return new ApiError(400, 'invalid_proof', `The proof ${problem}.`)
}

export interface Proof {
  holder: JWK
  nonce: string
}

function keyProof(type: unknown, given: unknown): KeyProof {
  if (type === 'jwt' && typeof given === 'string') return given
  const presentation = typeof given === 'string' ? parseJson(given) : given
  if (LINKED_DATA_TYPES.includes(String(type)) && isObject(presentation)) return presentation
  throw invalidProof('must be a JWT under jwt, or a linked-data presentation under di_vp or ldp_vp')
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
export function verifyProof(proof: KeyProof, expected: Expected, trust: Trust): Promise<Proof> {
  if (typeof proof === 'string') return verifyJwt(proof, expected.audience, expected.now)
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

async function verifyJwt(compact: string, issuer: string, now: number): Promise<Proof> {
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
