import type { PresentedCredential } from '../../../shared/issuer/exchanges.ts'
import { MAX_CREDENTIALS, readPresentation } from '../../credentials/read.ts'
import type { ExpectedBinding } from '../../credentials/shown.ts'
import type { Trust } from '../../credentials/trust/trust.ts'
import type { CredentialStatuses } from '../../status/kept/credential-status.ts'
import { matchAll } from '../../verifier/definitions/match.ts'
import { checkPresentation, type Demand } from '../../verifier/presentation.ts'
import { prepareLastCheck, presented, refusal } from '../../verifier/service/acceptance.ts'
import { invalid } from './answer.ts'
import type { Guard } from './terms.ts'

export interface GuardParts {
  trust: Trust
  credentialStatuses: CredentialStatuses
}

/** Resolves to the last check, which reads the credentials' status without waiting and returns what was shown. */
export async function checkGuard(
  { trust, credentialStatuses }: GuardParts,
  guard: Guard,
  presentations: unknown[],
  expected: ExpectedBinding & Pick<Demand, 'tenant' | 'expiresAt'>,
): Promise<() => PresentedCredential[]> {
  const read = presentations.map(readPresentation)
  const shown = read.flatMap((credentials) => credentials ?? [])
  if (read.includes(undefined) || shown.length > MAX_CREDENTIALS)
    throw invalid(`presentation: must hold W3C credentials, and at most ${MAX_CREDENTIALS}`)
  const offered = matchAll(shown, guard.definition)
  const presentation = await checkPresentation(offered, { ...guard, ...expected }, trust)
  const lastCheck = await prepareLastCheck(credentialStatuses, expected.tenant, presentation)
  return () => {
    const fault = lastCheck()
    if (fault) throw refusal(fault)
    return presented(presentation)
  }
}
