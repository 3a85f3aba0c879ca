import type { Condition, Evidence } from '../../shared/issuer/applications.ts'
import { Guest } from '../../shared/passes/passes.ts'
import { type JsonObject, ownEntry } from '../base/json.ts'

/** If the applicant and a trusted issuer give the same claim, the issuer's value wins. */
export function claimsIn(evidence: Evidence[]): JsonObject {
  const ordered = evidence.toSorted((a, b) => Number(!!a.vouchedBy) - Number(!!b.vouchedBy))
  return Object.fromEntries(ordered.flatMap(({ claims }) => Object.entries(claims)))
}

/** Reads a guest from the claims, leaving out values that a pass cannot take. */
export function guestIn({ name, given_name, family_name, email }: JsonObject): Partial<Guest> {
  const joined = [given_name, family_name].filter((part) => typeof part === 'string').join(' ')
  return {
    name: Guest.shape.name.safeParse(name ?? joined).data,
    email: Guest.shape.email.safeParse(email).data,
  }
}

export function meets({ claim, vouched, oneOf, mailDomains }: Condition, evidence: Evidence[]): boolean {
  const value = ownEntry(claimsIn(evidence.filter(({ vouchedBy }) => vouchedBy || !vouched)), claim)
  if (oneOf) return oneOf.some((one) => one === value)
  const domain = typeof value === 'string' ? /^[^\s@]+@([^\s@]+)$/.exec(value)?.[1] : undefined
  return !!domain && !!mailDomains?.includes(domain.toLowerCase())
}
