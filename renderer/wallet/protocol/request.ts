// What the wallet knows of a verifier's request, whichever version of OID4VP brought it.
import type { Purpose } from '../../../shared/verifier/purpose.ts'
import type { Recipient } from '../crypto/jwe.ts'

export interface Client {
  clientId: string
  /**
   * `certificate` and `did`: the id stands for the key that signed the request. `host`: the signer's certificate has
   * the id as a name, which anyone can write into one. `unchecked`: it is signed, but by a key that is out of reach.
   */
  proof: 'certificate' | 'did' | 'host' | 'unchecked' | 'unsigned'
  /** The request's `x5c`, if its first certificate signed the request. The rest is unchecked. */
  chain: Uint8Array[]
}

export interface Terms {
  /** What the verifier calls itself. Nothing vouches for it. */
  name: string | undefined
  /** Set by a Gatehouse door or login. */
  purpose: Purpose | undefined
  /** Unset if the answer is to be sent without encryption. */
  recipient: Recipient | undefined
  /** In DCQL. Unset if `draft` says what is asked. */
  query?: unknown
  draft?: { definition: unknown; scopes: string[]; signsAnswer: boolean }
}

export interface VerifierRequest extends Client, Terms {
  name: string
  nonce: string
  state: string | undefined
  responseUri: string
  /** The browser takes the answer to `responseUri`, in the fragment. Otherwise it is posted. */
  byRedirect: boolean
  attestations: string[]
}

export type Outcome =
  | { admitted: true; reply: unknown; redirectUri: string | undefined }
  | { admitted: false; reason: string; declined?: boolean }

export function isProvenByKey({ proof }: Client): boolean {
  return proof === 'certificate' || proof === 'did'
}
