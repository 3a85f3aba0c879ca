import { SECOND } from '../../../shared/base/clock.ts'
import type { CredentialConfig } from '../../../shared/issuer/issuance.ts'
import { sha256 } from '../../base/digest.ts'
import { ApiError } from '../../base/errors.ts'
import { tenantUrl } from '../../base/http.ts'
import { isObject, type JsonObject } from '../../base/json.ts'
import { parseJwt } from '../../credentials/jws.ts'
import { MAX_DEFERRAL } from '../fulfil.ts'
import type { Offer } from '../offers.ts'
import { OutsideServers } from './outside-servers.ts'
import { openOwnOffer } from './own-offer.ts'
import type { Surroundings } from './parts.ts'
import { invalidToken } from './refusals.ts'
import { openOffer } from './request-checks.ts'
import { namedByToken } from './wanted.ts'

/** A token is remembered past its end, for as long as its credential may be deferred. */
const MARGIN = MAX_DEFERRAL

export function pruneOutsideTokens({ store, clock }: Pick<Surroundings, 'store' | 'clock'>): void {
  store.run('DELETE FROM outside_tokens WHERE kept_until < ?', Math.floor(clock()))
}

export interface OutsideToken {
  tenant: string
  /** The digest covers only the signed part, because one token can be written with several signatures. */
  digest: string
  identity: { iss: string; sub: string }
  jkt?: string
  claims: JsonObject
}

function insufficientScope(message: string): ApiError {
  return new ApiError(403, 'insufficient_scope', message, {
    'www-authenticate': 'Bearer error="insufficient_scope"',
  })
}

function holderOf({ identity }: OutsideToken): string {
  return sha256(JSON.stringify(identity))
}

function hasOwnClaims({ claimsWebhook, claims = {} }: CredentialConfig): boolean {
  return !!claimsWebhook || Object.keys(claims).length > 0
}

/** Ties each token of an outside authorization server to one offer, for good. */
export class OutsideGrants {
  readonly #parts: Surroundings
  readonly #servers: OutsideServers
  readonly #opening = new Map<string, Promise<void>>()

  constructor(parts: Surroundings) {
    this.#parts = parts
    this.#servers = new OutsideServers(parts.clock, parts.outbound)
  }

  /** Resolves to undefined if the token is not from one of the tenant's servers. */
  async verify(tenant: string, compact: string, called: string): Promise<OutsideToken | undefined> {
    const { configurations, publicUrl } = this.#parts
    const claimed = parseJwt(compact)?.payload.iss
    const iss = configurations.issuance(tenant).authServers.find((server) => server === claimed)
    if (!iss) return undefined
    // An admin sets up one audience at that server, and it holds in every dialect.
    const claims = await this.#servers.verify(compact, iss, [called, tenantUrl(publicUrl, tenant)])
    const { sub, cnf } = claims
    const jkt = isObject(cnf) && typeof cnf.jkt === 'string' ? cnf.jkt : undefined
    if (typeof sub !== 'string') throw invalidToken('The access token has no subject.')
    if (cnf !== undefined && !jkt) throw invalidToken('The access token is bound other than by DPoP.')
    const digest = sha256(compact.slice(0, compact.lastIndexOf('.')))
    return { tenant, digest, identity: { iss, sub }, jkt, claims }
  }

  async offerOf(token: OutsideToken): Promise<Offer> {
    if (!this.#subjectOf(token)) await this.#tieOnce(token)
    const offer = this.#heldOffer(token, this.#subjectOf(token) ?? '')
    if (!offer) throw invalidToken()
    return offer
  }

  #tieOnce(token: OutsideToken): Promise<void> {
    const key = `${token.tenant} ${token.digest}`
    const opening = this.#opening.get(key) ?? this.#tie(token).finally(() => this.#opening.delete(key))
    this.#opening.set(key, opening)
    return opening
  }

  async #tie(token: OutsideToken): Promise<void> {
    const { store, offers, exchanges, configurations } = this.#parts
    const { tenant, claims, identity } = token
    const named = namedByToken(configurations.credentials.list(tenant), claims).filter(
      (config) =>
        !config.presentation_during_issuance &&
        (config.config.authorization_server ?? identity.iss) === identity.iss,
    )
    const ids = named.map(({ id }) => id)
    const begun = this.#begunOffer(token, ids)
    if (begun) return this.#remember(token, begun)

    const issuerState = claims.issuer_state ?? (await this.#openFor(tenant, named)).code
    const offer = typeof issuerState === 'string' ? openOffer(offers, tenant, issuerState) : undefined
    if (!offer || (offer.terms.authorizationServer ?? identity.iss) !== identity.iss)
      throw invalidToken("The token's issuer_state names no open offer for its server.")
    const configurationIds = offer.terms.configurationIds.filter((id) => ids.includes(id))
    if (configurationIds.length === 0)
      throw insufficientScope('The token names no credential of the offer that its server can grant.')
    store.transaction(() => {
      exchanges.update(tenant, offer.subject, { identity, credentials: undefined })
      offers.redeem(offer, { configurationIds })
      this.#remember(token, offer)
    })
  }

  #openFor(tenant: string, named: CredentialConfig[]): Promise<Offer> {
    const ids = named.filter(hasOwnClaims).map(({ id }) => id)
    if (ids.length === 0)
      throw insufficientScope('The token names no credential that is issued without an offer.')
    return openOwnOffer(this.#parts, tenant, ids, insufficientScope)
  }

  /** A wallet that waits for a deferred credential comes back with a refreshed token. */
  #begunOffer(token: OutsideToken, named: string[]): Offer | undefined {
    const { issuer_state } = token.claims
    const sql = 'SELECT DISTINCT subject FROM outside_tokens WHERE tenant = ? AND holder = ?'
    return this.#parts.store
      .all<{ subject: string }>(sql, token.tenant, holderOf(token))
      .flatMap(({ subject }) => this.#heldOffer(token, subject) ?? [])
      .filter(({ progress }) => progress.grant?.configurationIds?.every((id) => named.includes(id)))
      .find(({ id, progress }) =>
        typeof issuer_state === 'string'
          ? issuer_state.startsWith(`${id}.`)
          : Object.values(progress.deferred ?? {}).some(Boolean),
      )
  }

  #heldOffer({ tenant, identity }: OutsideToken, subject: string): Offer | undefined {
    const { offers, exchanges } = this.#parts
    const holder = exchanges.find(tenant, subject)?.identity
    const offer =
      holder?.iss === identity.iss && holder.sub === identity.sub && offers.ofSubject(tenant, subject)
    return offer ? offers.stillGranted(offer) : undefined
  }

  #subjectOf({ tenant, digest }: OutsideToken): string | undefined {
    const sql = 'SELECT subject FROM outside_tokens WHERE tenant = ? AND digest = ?'
    return this.#parts.store.get<{ subject: string }>(sql, tenant, digest)?.subject
  }

  #remember(token: OutsideToken, { subject }: Offer): void {
    const { store } = this.#parts
    const until = Math.min(Math.ceil(Number(token.claims.exp) * SECOND) + MARGIN, Number.MAX_SAFE_INTEGER)
    store.transaction(() => {
      pruneOutsideTokens(this.#parts)
      const sql = 'INSERT INTO outside_tokens VALUES (?, ?, ?, ?, ?)'
      store.run(sql, token.tenant, token.digest, holderOf(token), subject, until)
    })
  }
}
