// What the wallet knows of a verifier's request, whichever version of OID4VP brought it.
import type { Purpose } from '../../../shared/purpose.ts'
import type { Recipient } from '../crypto/jwe.ts'

export interface VerifierRequest {
  clientId: string
  /** What the verifier calls itself. Nothing vouches for it. */
  name: string
  /** Set by a Gatehouse door or login. */
  purpose: Purpose | undefined
  nonce: string
  state: string | undefined
  responseUri: string
  /** Unset if the answer is to be sent without encryption. */
  recipient: Recipient | undefined
  query: unknown
  /** The request's `x5c`. Its first certificate signed the request; the rest is unchecked. */
  chain: Uint8Array[]
  attestations: string[]
}

export type Outcome =
  | { admitted: true; reply: unknown; redirectUri: string | undefined }
  | { admitted: false; reason: string; declined?: boolean }
