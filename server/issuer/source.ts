import type { JWK } from 'jose'
import type { JsonObject } from '../base/json.ts'
import type { DisclosureFrame } from '../credentials/sd-jwt/issue.ts'

export interface CredentialConfiguration {
  id: string
  vct: string
  name: string
  claims: { path: string[]; name: string }[]
}

export interface CredentialContent {
  claims: JsonObject
  disclosureFrame: DisclosureFrame
  /** The name under which the credential's status is changed later. */
  statusSubject: string
}

/** What the issuer issues. The issuer speaks the protocol, and knows nothing of passes. */
export interface CredentialSource {
  configurations(tenant: string): CredentialConfiguration[]
  /** Why this subject's credential cannot be issued now, if so. The offer is then left unspent. */
  refusal(tenant: string, subject: string): string | undefined
  /** Called inside the transaction that spends the offer, and again if the same holder asks again. */
  issue(tenant: string, subject: string, holder: JWK): CredentialContent
}
