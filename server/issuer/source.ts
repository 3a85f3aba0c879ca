import type { JsonObject } from '../base/json.ts'
import type { Holder, Statement } from '../credentials/unsigned.ts'
import type { Offer } from './offers.ts'

/** A kind of credential, as wallets are told of it. */
export interface Offerable {
  id: string
  format: string
  scope: string
  keyBinding: boolean
  /** The rest of its entry in OID4VCI 1.0 metadata. */
  description: JsonObject
}

export interface CredentialContent extends Statement {
  /** Seconds. */
  lifeTime?: number
  /** Without this, the credential is on no status list. */
  status?: {
    /** The name by which the status is changed later. */
    subject: string
    mustSuspend?: boolean
  }
}

export interface Draft {
  keyId?: string
  /** Called inside the transaction that spends the offer, and again if the same holder asks again. */
  content(holder: Holder | undefined, askedFormat?: string): CredentialContent
}

export interface Deferral {
  /** Seconds until the wallet should ask again. */
  interval: number
}

/** What the issuer issues. The issuer speaks the protocol, and knows nothing of passes or configurations. */
export interface CredentialSource {
  /** What has been `granted` to a wallet is among them, even if the public metadata leaves it out. */
  offerable(tenant: string, granted?: string[]): Offerable[]
  /** Says how many copies one request can get, and whether they need keys. Returns undefined for an unknown id. */
  shape(tenant: string, configurationId: string): { copies: number; keyBinding: boolean } | undefined
  /** Why the credential cannot be issued now, if so. The offer is then left unspent. */
  refusal(offer: Offer, configurationId: string): string | undefined
  /** May ask another system. If this rejects, the offer stays usable. */
  draft(offer: Offer, configurationId: string): Promise<Draft | Deferral> | Draft
  /** Called inside the same transaction as `content`. Returns the id for the wallet's notifications. */
  issued?(offer: Offer, configurationId: string): string
  /** Returns false if the source gave out no such id for this offer. */
  notified?(offer: Offer, notificationId: string, event: string): boolean
}
