import { isObject, type JsonObject } from '../../base/json.ts'
import { Refusal } from './refusal.ts'
import { type Signature, signatureIn, suiteOf } from './suites.ts'

/** A proof may have only these members, because any other could be an alias of one of them. */
const MEMBERS = [
  ...['@context', 'id', 'type', 'cryptosuite', 'created', 'expires'],
  ...['verificationMethod', 'proofPurpose', 'challenge', 'domain', 'nonce'],
]

export interface Proof {
  /** The proof without its signature, with the contexts that it is read by. */
  options: JsonObject
  verificationMethod: string
  signature: Signature
}

/** Picks the first proof that has one of these purposes and a known suite. Throws a `Refusal` if there is none. */
export function proofOf(document: JsonObject, ...purposes: ('assertionMethod' | 'authentication')[]): Proof {
  const known = [document.proof].flat().filter(isObject).filter(suiteOf)
  if (known.length === 0) throw new Refusal([], 'has no proof in a suite that is known here')
  const proof = known.find(({ proofPurpose }) => purposes.some((purpose) => purpose === proofPurpose))
  if (!proof) throw new Refusal(['proof', 'proofPurpose'], `is not ${purposes.join(' or ')}`)
  const signature = signatureIn(proof)
  if (!signature) throw new Refusal(['proof'], 'has no signature that its suite would make')
  const { [signature.jwsHeader ? 'jws' : 'proofValue']: _, ...options } = proof
  const stranger = Object.keys(options).find((name) => !MEMBERS.includes(name))
  if (stranger !== undefined) throw new Refusal(['proof', stranger], 'is not supported')
  const { verificationMethod } = options
  if (typeof verificationMethod !== 'string')
    throw new Refusal(['proof', 'verificationMethod'], 'must be a URL')
  // didkit names the suite's context in the proof, where the document does not.
  const contexts = new Set([document['@context'], options['@context'] ?? []].flat())
  return { options: { ...options, '@context': [...contexts] }, verificationMethod, signature }
}
