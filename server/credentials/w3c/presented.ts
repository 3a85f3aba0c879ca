import { CredentialFault } from '../fault.ts'
import { boundKey } from '../holder.ts'
import { isSameKey } from '../public-key.ts'
import type { ExpectedBinding, Shown } from '../shown.ts'
import type { Trust } from '../trust/trust.ts'
import type { Holder } from '../unsigned.ts'

export type W3cCredential = Omit<Shown, 'checkHolder'>

/** A W3C presentation, as a JWT or with a linked-data proof. */
export interface Envelope {
  credentials: unknown[]
  /** Resolves to the key that signed it for this very request, or throws. */
  checkProof(expected: ExpectedBinding & { tenant: string }, trust: Trust): Promise<Holder>
}

export function holderFault(problem: string): CredentialFault {
  return new CredentialFault('bad_holder_proof', `The presentation ${problem}.`)
}

export { isSameKey }

export function shownIn(envelope: Envelope | undefined, credential: W3cCredential): Shown {
  return {
    ...credential,
    async checkHolder(expected, trust) {
      if (!envelope) return false
      const signer = await envelope.checkProof(expected, trust)
      const bound = await boundKey(credential.alleged.claims)
      if (bound && !isSameKey(bound, signer)) throw holderFault("is not signed by the credential's subject")
      return !!bound
    },
  }
}
