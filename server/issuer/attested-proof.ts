import type { JWK } from 'jose'
import type { KeyDemand, KeyLevels } from '../../shared/issuer/key-demand.ts'
import type { JsonObject } from '../base/json.ts'
import { holderNamedIn } from '../credentials/holder.ts'
import { isSignedBy, type Jwt, parseJwt } from '../credentials/jws.ts'
import { importPublicKey, isSameKey, type VerificationKey } from '../credentials/public-key.ts'
import { isFreshProof } from '../credentials/times.ts'
import { parseChain } from '../credentials/trust/chain.ts'
import { AttestationProof, checkedNonce, invalidProof, type KeyProof, type Proof, proofJwt } from './proof.ts'
import { isValidAt, isVouchedFor, type Provider } from './wallet-providers.ts'

/** The second is the spelling of the last drafts. */
const TYPES = ['key-attestation+jwt', 'keyattestation+jwt']
const MAX_KEYS = 100

interface Expected {
  audience: string
  now: number
  demand: KeyDemand
  /** Whose attestations count. */
  providers: Provider[] | 'any'
}

type Key = { jwk: JWK; key: VerificationKey }

function invalidAttestation(problem: string): Error {
  return invalidProof(`has a key attestation that ${problem}`)
}

async function checkSigner(attestation: Jwt, { providers, now }: Expected): Promise<void> {
  if (providers !== 'any') {
    if (await isVouchedFor(attestation, providers, now)) return
    throw invalidAttestation('is not signed by a wallet provider that this issuer trusts')
  }
  const { x5c, jwk } = attestation.header
  const key = parseChain(x5c)[0]?.publicKey ?? (await importPublicKey(jwk))?.key
  if (!key || !(await isSignedBy(attestation, key)))
    throw invalidAttestation('is not signed by the key in its "x5c" or "jwk"')
}

function checkLevels(claims: JsonObject, demanded: KeyLevels): void {
  for (const name of ['key_storage', 'user_authentication'] as const) {
    const accepted = [demanded[name] ?? []].flat()
    const stated = [claims[name]].flat()
    if (accepted.length > 0 && !accepted.some((level) => stated.includes(level)))
      throw invalidAttestation(`does not have ${accepted.join(' or ')} in "${name}"`)
  }
}

async function keysIn({ attested_keys: listed }: JsonObject): Promise<Key[]> {
  if (!Array.isArray(listed) || listed.length === 0 || listed.length > MAX_KEYS)
    throw invalidAttestation(`does not list 1 to ${MAX_KEYS} keys in "attested_keys"`)
  const keys = await Promise.all(listed.map(importPublicKey))
  if (keys.every((key) => key !== undefined)) return keys
  throw invalidAttestation('lists a private key, or one of an unknown kind')
}

async function attested(
  compact: unknown,
  kind: keyof KeyDemand,
  expected: Expected,
): Promise<{ keys: Key[]; nonce: unknown }> {
  const attestation = typeof compact === 'string' ? parseJwt(compact) : undefined
  if (!attestation || !TYPES.includes(String(attestation.header.typ)))
    throw invalidProof(`needs a key attestation, which is a JWT of the type ${TYPES[0]}`)
  await checkSigner(attestation, expected)
  const { payload } = attestation
  // One that is the proof itself is kept fresh by its nonce, and need not have an end.
  const isCurrent =
    kind === 'attestation' && payload.exp === undefined
      ? isFreshProof(payload.iat, expected.now)
      : isValidAt(payload, expected.now)
  if (!isCurrent) throw invalidAttestation('has expired, or is not valid yet')
  checkLevels(payload, expected.demand[kind])
  return { keys: await keysIn(payload), nonce: payload.nonce }
}

/** The EUDI wallet names the key by its place in the list, as `kid`. */
async function signerAmong(keys: Key[], { header, payload }: Jwt): Promise<Key | undefined> {
  const named = (await holderNamedIn(header, payload.iss))?.jwk
  if (named) return keys.find(({ jwk }) => isSameKey(jwk, named))
  return keys[/^\d+$/.test(String(header.kid)) ? Number(header.kid) : 0]
}

/** Gives each key that a wallet provider vouches for, first the one that signed. The caller checks the nonce. */
export async function verifyAttestedProof(proof: KeyProof, expected: Expected): Promise<Proof[]> {
  if (proof instanceof AttestationProof) {
    const { keys, nonce } = await attested(proof.compact, 'attestation', expected)
    if (typeof nonce !== 'string') throw invalidAttestation('has no nonce')
    return keys.map(({ jwk }) => ({ holder: jwk, nonce }))
  }
  if (typeof proof !== 'string') throw invalidProof('needs a key attestation, so it must be a JWT')
  const jwt = proofJwt(proof)
  const { keys, nonce: attestedNonce } = await attested(jwt.header.key_attestation, 'jwt', expected)
  const signer = await signerAmong(keys, jwt)
  if (!signer) throw invalidProof('is by a key that its key attestation does not list')
  const nonce = await checkedNonce(jwt, signer.key, expected)
  if (attestedNonce !== undefined && attestedNonce !== nonce) throw invalidAttestation('has another nonce')
  return [...new Set([signer, ...keys])].map(({ jwk }) => ({ holder: jwk, nonce }))
}
