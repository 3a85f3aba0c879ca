// What the wallet knows of an offer, whichever version of OID4VCI brought it.
import type { DidMethod } from '../crypto/did.ts'
import { digest } from '../crypto/encoding.ts'
import { orFail, WalletError } from '../errors.ts'
import type { JsonObject } from '../json.ts'
import { allowedUrl, isOwn } from './addresses.ts'
import type { Description } from './display.ts'
import { send, successful } from './http.ts'

export interface OfferLink {
  /** Recognises the link again without holding its secret. */
  id: string
  parameter: 'credential_offer' | 'credential_offer_uri'
  value: string
  appLink: string
}

export interface TxCode {
  numeric: boolean
  length?: number
  description?: string
}

export type Grant = { code: string; txCode?: TxCode } | { issuerState: string | undefined }

/** A credential in the issuer's metadata, in the shape of 1.0. */
export interface Listed {
  id: string
  entry: unknown
  naming?: JsonObject
}

export interface Catalogue {
  /** Unset for 1.0. */
  draft?: 'draft13' | 'draft11'
  listed: Listed[]
}

export interface Offered {
  configurationId: string
  /** The fields by which a draft's request names it. */
  naming?: JsonObject
  /** Set if the issuer is to know the holder by a DID, and not by the bare key. */
  holderDid?: DidMethod
  scope?: string
  keyBinding: boolean
  /** An event's pass, which is drawn as a ticket and has a code for the scanner. */
  isPass: boolean
  description: Description
  /** The embedded disclosure policy, as published. */
  policy?: unknown
}

export interface Issuer {
  url: string
  draft?: Catalogue['draft']
  name: string
  endpoints: { credential: string; nonce?: string; deferred?: string; notification?: string }
}

export interface AuthorizationServer {
  url: string
  takesDpop: boolean
  endpoints: { token: string; authorization?: string; pushed?: string; challenge?: string }
}

/** An offer, with what the issuer's metadata adds to it. */
export interface Offer {
  id: string
  issuer: Issuer
  server: AuthorizationServer
  grant: Grant
  credentials: Offered[]
}

/** Stops the reading of an offer until the guest agrees to contact `origin`. */
export class ConsentNeeded extends Error {
  readonly origin: string

  constructor(origin: string) {
    super('consent_needed')
    this.origin = origin
  }
}

export function requireConsent(address: string, consented: string[]): void {
  const { origin } = allowedUrl(address)
  if (!isOwn(address) && !consented.includes(origin)) throw new ConsentNeeded(origin)
}

export function parseOfferLink(query: URLSearchParams): OfferLink {
  const parameter = query.has('credential_offer') ? 'credential_offer' : 'credential_offer_uri'
  const value = query.get(parameter)
  if (!value || (query.has('credential_offer') && query.has('credential_offer_uri')))
    throw new WalletError('bad_link')
  const appLink = `openid-credential-offer://?${parameter}=${encodeURIComponent(value)}`
  return { id: digest(value), parameter, value, appLink }
}

/** Only reads: the offer can still be taken afterwards. */
export async function readOffer({ parameter, value }: OfferLink, consented: string[]): Promise<unknown> {
  if (parameter === 'credential_offer') return orFail('bad_link', () => JSON.parse(value))
  requireConsent(value, consented)
  const answer = await send(value)
  if ([404, 410].includes(answer.status) || answer.error === 'invalid_grant')
    throw new WalletError('offer_gone')
  return successful(answer).json
}
