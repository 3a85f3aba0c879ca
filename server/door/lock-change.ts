import type { Lock, LockChange, LockSettings } from '../../shared/locks.ts'
import { VENUE_ISSUER } from '../../shared/trust.ts'
import { ApiError } from '../base/errors.ts'
import type { TrustedIssuers } from '../credentials/trust/trusted-issuers.ts'
import { checkedQuery } from '../verifier/query.ts'

export type CheckedChange = Omit<LockChange, 'credentialQuery'> &
  Partial<Pick<LockSettings, 'credentialQuery'>>

export interface LockSources {
  trustedIssuers: TrustedIssuers
}

function invalid(message: string): ApiError {
  return new ApiError(400, 'invalid_request', message)
}

/** Checks what a schema cannot: the query, and that the issuers exist. */
export async function checkedChange(
  { trustedIssuers }: LockSources,
  tenant: string,
  given: LockChange,
): Promise<CheckedChange> {
  const { credentialQuery, ...change } = given
  const stranger = change.acceptedIssuers?.find(
    (id) => id !== VENUE_ISSUER && !trustedIssuers.records.find(tenant, id),
  )
  if (stranger !== undefined) throw invalid('acceptedIssuers: must be ids of trusted issuers, or "venue"')
  if (credentialQuery === undefined) return change
  return {
    ...change,
    credentialQuery: credentialQuery && (await checkedQuery(credentialQuery, 'credentialQuery')),
  }
}

/** Refuses a change that leaves the settings at odds with each other. */
export function changedLock(before: Lock, change: CheckedChange): Lock {
  const lock = { ...before, ...change, rules: { ...before.rules, ...change.rules } }
  // A script may shorten the lifetime alone; the code must then rotate at least as fast.
  if (change.rotateEvery === undefined) lock.rotateEvery = Math.min(lock.rotateEvery, lock.challengeLifetime)
  if (lock.rotateEvery > lock.challengeLifetime)
    throw invalid('rotateEvery: must not be longer than challengeLifetime')
  const { opensAt, closesAt, entries, capacity, waitMinutes, insideOnly } = lock.rules
  if (opensAt && closesAt && closesAt <= opensAt) throw invalid('rules.closesAt: must be after opensAt')
  // Such rules would be accepted and never hold anyone back.
  if (
    lock.credentialQuery &&
    !lock.identifyBy &&
    (entries !== null || capacity !== null || waitMinutes > 0 || insideOnly)
  ) {
    throw invalid(
      'identifyBy: is needed for rules on entries, waits, capacity and being inside; or set rules.entries to null',
    )
  }
  return lock
}
