import type { JWK } from 'jose'
import type { JsonObject } from '../base/json.ts'

/** Names the claims that the holder of an SD-JWT may withhold. A nested frame does the same inside a claim. */
export interface DisclosureFrame {
  _sd?: (string | number)[]
  [claim: string]: DisclosureFrame | (string | number)[] | undefined
}

/** A holder's public key. `kid` is there only where the wallet named the key by a DID, and is that DID's URL. */
export type Holder = JWK

/** What a credential says, independent of its format. */
export interface Statement {
  format: string
  /** `vct` for an SD-JWT, `doctype` for an mdoc, `credential_definition` for the others, as in OID4VCI 1.0 metadata. */
  kind: { vct?: string; doctype?: string; credential_definition?: { type: string[]; '@context'?: unknown[] } }
  /** The claims about its subject. */
  claims: JsonObject
  disclosureFrame?: DisclosureFrame
}

export interface Unsigned extends Statement {
  id?: string
  holder?: Holder
  /** Seconds since 1970. */
  iat: number
  exp?: number
  /** Its entry in a Token Status List. The list has a Bitstring form too. */
  status?: { idx: number; uri: string }
}

/** A JWT, an SD-JWT or an mdoc is text, and a linked-data credential an object. */
export type Signed = string | JsonObject
