import { exportJWK, generateKeyPair, type JWK } from 'jose'
import type { VerifierInfo } from '../../shared/verifier/presentations.ts'
import type { Purpose } from '../../shared/verifier/purpose.ts'
import type { AppLink, DraftSettings, VpDialect, VpDraft } from '../../shared/verifier/vp-dialects.ts'
import { ApiError } from '../base/errors.ts'
import type { JsonObject } from '../base/json.ts'
import type { Signer } from '../credentials/signers.ts'
import type { Demand, Presentation } from './presentation.ts'
import { KEY_AGREEMENT } from './response.ts'

/** What is asked, and how. 1.0 is always spoken as well, since the web wallet relies on it. */
export interface ChallengeTerms extends Demand {
  clientName: string
  /** What its own link opens. Only `av` changes the request. */
  link?: AppLink | 'web'
  /** The dialect of the challenge's own link. */
  dialect?: VpDialect
  /** The further dialects that a guest may pick. */
  otherDialects?: VpDraft[]
  drafts?: DraftSettings
}

export interface ChallengeSpec extends ChallengeTerms {
  purpose?: Purpose
  verifierInfo?: VerifierInfo[]
  /** The method that the link names. A wallet may use either. */
  requestUriMethod?: 'get' | 'post'
  /** Judges an answer that came from `address`. The wallet hears what it resolves to, or rejects with. */
  answered(presentation: Presentation, address: string): Promise<JsonObject | undefined> | Promise<void>
  declined?(): void
}

export interface OpenChallenge extends ChallengeSpec {
  signer: Signer
  /** The end of its `request_uri`. */
  path: string
}

/** The wallet that reads a request. */
export interface Fetcher {
  address: string
  walletNonce?: string
  /** A page on the wallet's own device opened the link. */
  isSameDevice?: boolean
}

export interface ResponseKeys {
  publicJwk: JWK
  publicKey: CryptoKey
  privateKey: CryptoKey
}

export async function newResponseKeys(): Promise<ResponseKeys> {
  const { publicKey, privateKey } = await generateKeyPair(KEY_AGREEMENT, { crv: 'P-256' })
  return { publicJwk: await exportJWK(publicKey), publicKey, privateKey }
}

/** Besides the dialects, 1.0 is asked unsigned by `av://`, and through the browser's API. */
export type Channel = VpDialect | 'av' | 'browser'

export interface OpenRequest {
  challenge: OpenChallenge
  /** The request can be answered only in this way. */
  dialect: Channel
  state: string
  nonce: string
  audience: string
  keys?: ResponseKeys
  /** The page that asks through the browser's API. */
  origin?: string
  isSameDevice?: boolean
  /** The address that fetched the request. It is missing if all who scan one QR code share the request. */
  address?: string
  /** The holders who have answered a shared request. */
  answeredBy?: Set<string>
}

/** What the verifier needs of a dialect other than 1.0. */
export interface Dialect {
  /** Returns the query string that leads a wallet to the challenge, or undefined if the dialect cannot express it. */
  link(challenge: OpenChallenge, dialect: VpDraft): Promise<string | undefined>
  /** Why settings that are about to be saved cannot work, starting with the field. */
  problemWith(challenge: OpenChallenge, dialect: VpDraft): Promise<string | undefined>
}

export function checkLink(link: string | undefined, dialect: VpDialect): void {
  if (dialect === '1.0' && (link === 'talao' || link === 'altme'))
    throw new ApiError(400, 'invalid_request', 'link: Talao and Altme do not read 1.0; choose draft 20')
  if (dialect !== '1.0' && link === 'av')
    throw new ApiError(400, 'invalid_request', 'link: the EU age verification app reads only 1.0')
}

export function speaks({ dialect, otherDialects = [] }: ChallengeTerms, wanted: VpDraft): boolean {
  return dialect === wanted || otherDialects.includes(wanted)
}
