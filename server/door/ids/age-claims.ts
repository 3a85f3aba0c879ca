import { VENUE_ISSUER } from '../../../shared/credentials/trust.ts'
import { idKindOf } from '../../../shared/door/age-query.ts'
import type { AgeClaim } from '../../../shared/door/age.ts'
import { isObject } from '../../base/json.ts'
import type { GenuineCredential } from '../../verifier/presentation.ts'
import { select } from '../../verifier/query.ts'

/** Whether it was shown to prove an age. Nothing in such a credential may be kept or passed on. */
export const isId = ({ queryId }: GenuineCredential): boolean => !!idKindOf(queryId)

/** The venue can design a card of any type, so its own count only where a door names it. */
export function isOwnCard({ issuerId }: GenuineCredential, acceptedIssuers: string[]): boolean {
  return issuerId === VENUE_ISSUER && !acceptedIssuers.includes(VENUE_ISSUER)
}

export function ageClaimsIn({ queryId, claims }: GenuineCredential): AgeClaim[] {
  const kind = idKindOf(queryId)
  if (!kind) return []
  const [within, prefix] = kind.flags
  const flags = claims[within]
  const flagged = Object.entries(isObject(flags) ? flags : {}).flatMap(([name, is]) => {
    const years = name.startsWith(prefix) ? name.slice(prefix.length) : ''
    return /^\d{1,3}$/.test(years) && typeof is === 'boolean' ? [{ over: Number(years), is }] : []
  })
  const [born] = kind.born ? select(claims, kind.born) : []
  return typeof born === 'string' ? [...flagged, { born }] : flagged
}
