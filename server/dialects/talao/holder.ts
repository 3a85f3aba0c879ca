import { ApiError } from '../../base/errors.ts'
import { keyInDid, keyUrlOf } from '../../credentials/did.ts'
import { CredentialFault } from '../../credentials/fault.ts'
import { importPublicKey } from '../../credentials/public-key.ts'
import { readEnvelope } from '../../credentials/read.ts'
import type { ExpectedBinding } from '../../credentials/shown.ts'
import type { Trust } from '../../credentials/trust/trust.ts'
import type { Holder } from '../../credentials/unsigned.ts'
import { holderFault, isSameKey } from '../../credentials/w3c/presented.ts'
import { refusal } from '../../verifier/service/acceptance.ts'
import { type Answer, invalid } from './answer.ts'

/** A door must be able to tell the key from the DID alone. A did:tz or a did:pkh holds only a hash of it. */
async function holderNamed(did: string): Promise<Holder> {
  const key = !did.includes('#') && (await importPublicKey(await keyInDid(did)))
  if (key) return { ...key.jwk, kid: keyUrlOf(did) }
  const method = /^did:(?!key:|jwk:)[a-z0-9]{1,20}(?=:)/.exec(did)?.[0]
  if (!method) throw invalid('subject_id: must be a did:key or did:jwk of an Ed25519, P-256 or secp256k1 key')
  const message = `subject_id: ${method} is not supported. Set the wallet to use did:key or did:jwk.`
  throw new ApiError(400, 'unsupported_did_method', message)
}

/** The subject, if it has signed every presentation for this very offer. */
export async function provedHolder(
  { subject, presentations }: Answer,
  expected: ExpectedBinding & { tenant: string },
  trust: Trust,
): Promise<Holder> {
  const holder = await holderNamed(subject)
  try {
    for (const presentation of presentations) {
      const envelope = readEnvelope(presentation)
      if (!envelope) throw holderFault('is not a W3C verifiable presentation')
      if (!isSameKey(await envelope.checkProof(expected, trust), holder))
        throw holderFault('is not signed by subject_id')
    }
  } catch (error) {
    throw error instanceof CredentialFault ? refusal(error) : error
  }
  return holder
}
