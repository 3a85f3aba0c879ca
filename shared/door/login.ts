import type { Reason } from './verdict.ts'

export interface LoginChallenge {
  loginChallenge: string
  /** For a QR code or a link. */
  loginChallengeUrl: string
  /** Secret: whoever has it learns the result. */
  socketUrl: string
  expiresAt: string
}

export interface ShownCredential {
  /** The id of the query that it answers. */
  id: string
  /** A trusted issuer's id, or `venue`. */
  issuerId: string
  claims: Record<string, unknown>
}

export type LoginResult =
  /** `claims` are those of the first of `credentials`. */
  | { type: 'verified'; authToken: string; claims: Record<string, unknown>; credentials: ShownCredential[] }
  /** The guest may try again, unless the reason is `challenge_expired`. */
  | { type: 'failed'; reason: Reason | 'access_denied' }

export interface DoorKey {
  id: string
  createdAt: string
  /** The key's last four characters. */
  hint: string
}
