import { listAt, textAt, textsAt } from '../json.ts'
import type { VerifierRequest } from '../protocol/request.ts'

export type Objection = 'not_listed' | 'not_trusted' | 'not_attested' | 'cannot_tell'

/** Why an embedded disclosure policy keeps a credential from this verifier, or nothing if it may be shared. */
export async function policyObjection(
  policy: unknown,
  request: VerifierRequest,
  issuerUrl: string,
): Promise<Objection | undefined> {
  const kind = textAt(policy, 'policy')
  if (policy === undefined || policy === null || kind === 'none') return undefined
  if (request.proof === 'unsigned' || request.proof === 'unchecked') return 'cannot_tell'
  try {
    // The checks bring a certificate parser with them, which a pass never needs.
    if (kind === 'allowList' || kind === 'allow') {
      const { isListed } = await import('./allow-list.ts')
      return isListed(textsAt(policy, 'values'), request) ? undefined : 'not_listed'
    }
    if (kind === 'rootOfTrust') {
      const { isUnderRoot } = await import('./roots.ts')
      return (await isUnderRoot(textsAt(policy, 'values'), request.chain)) ? undefined : 'not_trusted'
    }
    if (kind === 'attestationBased') {
      const { isAttested } = await import('./attestations.ts')
      return (await isAttested(listAt(policy, 'values'), request, issuerUrl)) ? undefined : 'not_attested'
    }
    return 'cannot_tell'
  } catch {
    return 'cannot_tell'
  }
}
