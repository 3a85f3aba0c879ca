import type { JWK } from 'jose'
import type { Family } from '../../shared/credentials/formats.ts'
import type { ProofNames } from '../../shared/presentation-exchange/formats.ts'
import type { JsonObject } from '../base/json.ts'
import type { Candidate } from './trust/candidates.ts'
import type { Trust } from './trust/trust.ts'

/** Says which issuers are accepted. */
export interface ExpectedIssuer {
  tenant: string
  /** Empty means the venue and every trusted issuer. */
  acceptedIssuers: string[]
  now: number
}

/** How a request reached the wallet. `encryptionKey` is the verifier's, and is left out if the answer is not encrypted. */
export type Handover =
  | { via: 'redirect'; responseUri: string; encryptionKey?: JWK }
  | { via: 'browser'; origin: string; encryptionKey?: JWK }
  | { via: 'iso-browser'; origin: string; encryptionInfo: string }

/** What ties a holder's proof to one request. */
export interface ExpectedBinding {
  audience: string
  nonce: string
  /** An mdoc's device signs this too, so a dialect that gives none can take no mdoc. */
  handover?: Handover
  /** Also takes a linked-data presentation that is signed for `assertionMethod`, as one protocol's wallet does. */
  mayAssert?: boolean
  now: number
}

/** What an issuer has vouched for. */
export interface Vouched {
  family: Family
  /** An SD-JWT's disclosed claims, a W3C credential as JSON, or an mdoc's namespaces. Each has any `nbf` and `exp`. */
  claims: JsonObject
  /** A W3C credential's types, as written and, where they are known, as full IRIs. */
  types?: string[]
}

/** A credential as a wallet showed it, read but not believed. Both checks throw a `CredentialFault`. */
export interface Shown {
  /** The unverified content, used to find the query that the credential is meant for. */
  alleged: Vouched
  proofs?: ProofNames
  checkIssuer(expected: ExpectedIssuer, trust: Trust): Promise<Vouched & { signer: Candidate }>
  /** Call after `checkIssuer`. Resolves to false if the wallet sent no proof of the credential's key. */
  checkHolder(expected: ExpectedBinding & { tenant: string }, trust: Trust): Promise<boolean>
}
