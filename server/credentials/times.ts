import { MINUTE, SECOND, toSeconds } from '../../shared/base/clock.ts'
import type { JsonObject } from '../base/json.ts'
import { CredentialFault } from './fault.ts'

/** How far a phone's clock may be from ours. It can be generous, because nonces stop replays. */
export const HOLDER_SKEW = 5 * MINUTE
const ISSUER_SKEW = MINUTE

/** Returns a time for `iat` in the past, because a phone with a slow clock rejects a token from its future. */
export function backdated(now: number): number {
  return toSeconds(now - HOLDER_SKEW)
}

export function isFreshProof(iat: unknown, now: number): boolean {
  return typeof iat === 'number' && Math.abs(iat * SECOND - now) <= HOLDER_SKEW
}

export function checkValidity({ nbf, exp }: JsonObject, now: number): void {
  if (exp !== undefined && !(typeof exp === 'number' && now < exp * SECOND)) {
    throw new CredentialFault('expired', 'The credential has expired.')
  }
  if (nbf !== undefined && !(typeof nbf === 'number' && now + ISSUER_SKEW >= nbf * SECOND)) {
    throw new CredentialFault('not_yet_valid', 'The credential is not valid yet.')
  }
}
