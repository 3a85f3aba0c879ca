import type { CredentialStatus } from '../../../shared/door/credential-status.ts'
import type { PresentedCredential } from '../../../shared/issuer/exchanges.ts'
import { ApiError } from '../../base/errors.ts'
import { CredentialFault } from '../../credentials/fault.ts'
import type { CredentialStatuses } from '../../status/kept/credential-status.ts'
import { type Presentation, shownClaims } from '../presentation.ts'

const UNKNOWN = new CredentialFault('status_unknown', "The credential's status cannot be checked.")
const STATUS_FAULTS: Record<CredentialStatus, CredentialFault | undefined> = {
  valid: undefined,
  revoked: new CredentialFault('revoked', 'The credential has been revoked.'),
  suspended: new CredentialFault('suspended', 'The credential is suspended.'),
  unlisted: UNKNOWN,
  unknown: UNKNOWN,
}

/**
 * Waits for other issuers' lists, and gives the last check. That does not wait, so nothing can be revoked between it
 * and what its caller does next.
 */
export async function prepareLastCheck(
  statuses: CredentialStatuses,
  tenant: string,
  { credentials, fault }: Presentation,
): Promise<() => CredentialFault | undefined> {
  if (credentials.some((credential) => statuses.imitatesPass(tenant, credential)))
    return () => new CredentialFault('untrusted_issuer', "Only the venue issues its events' passes.")
  if (fault) return () => fault
  const statusNow = await statuses.confirm(tenant, credentials)
  return () => STATUS_FAULTS[statusNow()]
}

export function presented({ credentials }: Presentation): PresentedCredential[] {
  return credentials.map((credential) => ({ id: credential.queryId, values: shownClaims(credential) }))
}

export function refusal({ reason, message }: CredentialFault): ApiError {
  return new ApiError(400, reason, message)
}

export function requestEnded(): ApiError {
  return new ApiError(400, 'challenge_expired', 'This request has been answered or has expired.')
}
