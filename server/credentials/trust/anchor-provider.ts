import type { X509Certificate } from 'node:crypto'
import type { Signal } from '../../base/signal.ts'
import type { Path } from './chain.ts'

/** A trust anchor that a list vouches for. */
export interface ListedAnchor {
  /** The trusted issuer that stands for the list. */
  id: string
  anchor: X509Certificate
  /** If set, it signs only mdocs of these types, and status lists. */
  docTypes?: string[]
}

/** What is known beyond the issuers that an admin entered. It answers from kept data, never from the network. */
export interface AnchorProvider {
  anchorsOf(tenant: string): ListedAnchor[]
  /** Asked at each use, about every certificate below the anchor. */
  isRevoked(tenant: string, certificate: X509Certificate, issuer: X509Certificate): boolean
  /** Told of each path whose key has verified a signature. */
  met?(tenant: string, partyId: string, path: Path): void
  /** Emits when `anchorsOf` has another answer. */
  changed: Pick<Signal, 'listen'>
}
