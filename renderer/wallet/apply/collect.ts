import { requiredTextAt, textAt } from '../json.ts'
import { checkCredential } from '../protocol/v1/issuance.ts'
import { learnVenue } from '../protocol/venue.ts'
import { keepHeld } from '../storage/holdings.ts'
import { foreignOriginOf } from '../storage/reissues.ts'
import { type Attempt, markAttempt, pendingAttempts } from './attempts.ts'
import { askResult } from './messages.ts'

/** How each application stands that the applicant has not seen the result of. */
export type Standing = 'collected' | 'waiting' | 'other'

export async function keepApproved({ id, key, manifest }: Attempt, result: unknown): Promise<void> {
  const { url, event, venue } = manifest
  const credential = requiredTextAt(result, 'verifiableCredentials', 0)
  const claims = checkCredential(credential, key)
  const guest = { name: textAt(claims, 'name') ?? '', tier: textAt(claims, 'tier') }
  const foreignOrigin = foreignOriginOf(url)
  await keepHeld({ id, key, addedAt: Date.now(), credential, event, venue, foreignOrigin, ...guest })
}

async function collect(attempt: Attempt): Promise<Standing> {
  const { json } = await askResult(attempt.manifest, attempt.key)
  const status = textAt(json, 'status')
  // A rejection stays pending, so that the applicant is still led to its reason.
  if (status !== 'approved') return status === 'waiting' ? 'waiting' : 'other'
  await keepApproved(attempt, json)
  await markAttempt(attempt, false)
  return 'collected'
}

/** Fetches the passes that were approved while the application's page was closed. It never rejects. */
export async function collectApproved(): Promise<Standing[]> {
  const attempts = await pendingAttempts().catch(() => [])
  if (attempts.length > 0) await learnVenue()
  return Promise.all(attempts.map((attempt) => collect(attempt).catch(() => 'other' as const)))
}
