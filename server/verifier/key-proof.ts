import { CredentialFault } from '../credentials/fault.ts'
import { boundKey } from '../credentials/holder.ts'
import type { ExpectedBinding } from '../credentials/shown.ts'
import type { Holder } from '../credentials/unsigned.ts'
import { holderFault, isSameKey } from '../credentials/w3c/presented.ts'
import type { ChallengeTerms } from './open-request.ts'
import type { Offered, Presentation } from './presentation.ts'

/** Stands for the issuer where a guest has shown only a key. */
export const SELF_ISSUED = 'self-issued'

/** Resolves to the key that signed for this very request, and the name it goes by, or throws a `CredentialFault`. */
export type KeyProof = (expected: ExpectedBinding) => Promise<{ subject: string; jwk: Holder }>

/** Wraps a credential so that its holder must also have made this proof. */
export function withKeyProof({ queryId, shown }: Offered, proof: KeyProof): Offered {
  return {
    queryId,
    shown: {
      ...shown,
      async checkHolder(expected, trust) {
        const isProven = await shown.checkHolder(expected, trust)
        const [{ jwk }, bound] = [await proof(expected), await boundKey(shown.alleged.claims)]
        if (bound && !isSameKey(bound, jwk)) throw holderFault("comes with another holder's id_token")
        return isProven
      },
    },
  }
}

export async function checkKeyAlone(
  proof: KeyProof,
  expected: ChallengeTerms & ExpectedBinding,
): Promise<Presentation> {
  try {
    if (!expected.drafts?.acceptKeyAlone)
      throw new CredentialFault('query_not_met', 'An id_token proves a key, and a credential is needed.')
    const { subject } = await proof(expected)
    if (expected.now >= expected.expiresAt)
      throw new CredentialFault('challenge_expired', 'The QR code has expired.')
    return { credentials: [{ queryId: 'id_token', issuerId: SELF_ISSUED, claims: { sub: subject } }] }
  } catch (error) {
    if (error instanceof CredentialFault) return { credentials: [], fault: error }
    throw error
  }
}
