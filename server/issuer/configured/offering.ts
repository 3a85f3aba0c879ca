import { randomUUID } from 'node:crypto'
import { SECOND } from '../../../shared/base/clock.ts'
import { designedClaims, isBlank } from '../../../shared/issuer/designed-claims.ts'
import type { Exchange, OfferRequest } from '../../../shared/issuer/exchanges.ts'
import type { CredentialConfig } from '../../../shared/issuer/issuance.ts'
import { ApiError } from '../../base/errors.ts'
import type { PublicUrl } from '../../base/http.ts'
import type { Exchanges } from '../../exchanges/exchanges.ts'
import type { Storage } from '../../store/storage.ts'
import type { Configurations } from '../configurations/configurations.ts'
import type { OfferDialects } from '../offer-dialects.ts'
import { webWalletUrl } from '../offer-links.ts'
import type { Offer, Offers, OfferTerms } from '../offers.ts'
import { txCodeTerms } from '../tx-code.ts'
import { originOfClaims } from './claim-sources.ts'

interface Parts extends Storage {
  offers: Offers
  offerDialects: OfferDialects
  exchanges: Exchanges
  configurations: Configurations
  publicUrl: PublicUrl
  walletOrigin: PublicUrl
}

type Payload = NonNullable<Exchange['credentialPayload']>

function invalid(problem: string): ApiError {
  return new ApiError(400, 'invalid_request', problem)
}

/** The outside authorization server of an offer: the one that it names, or that its credentials are tied to. */
function serverOf({ authorization_server }: OfferRequest, configs: CredentialConfig[]): string | undefined {
  const named = [authorization_server, ...configs.map(({ config }) => config.authorization_server)]
  const [server, ...others] = new Set(named.filter(Boolean))
  if (others.length > 0) throw invalid('authorization_server: a credential of this offer is tied to another')
  return server
}

/** Makes offers of configured credentials, each with its exchange, and keeps the two in step. */
export class Offering {
  readonly #parts: Parts

  constructor(parts: Parts) {
    this.#parts = parts
    const { offers, exchanges } = parts
    exchanges.ending.listen(({ tenant, id }) => offers.withdraw(tenant, id))
    offers.redeemed.listen(({ tenant, subject, terms }) => {
      if (terms.source === 'configured') exchanges.update(tenant, subject, { status: 'fetched' })
    })
    offers.killed.listen(({ offer: { tenant, subject }, cause }) =>
      exchanges.update(tenant, subject, { status: 'failed', failure: cause }),
    )
  }

  async offer(tenant: string, request: OfferRequest): Promise<{ exchange: Exchange; offer: Offer }> {
    const { claims, claimWebhook, tx_code: txCode, ...rest } = request
    const payload: Payload = {
      ...rest,
      credentialConfigurationIds: [...new Set(rest.credentialConfigurationIds)],
      values: rest.values ?? claims,
      claimsWebhook: rest.claimsWebhook ?? claimWebhook,
    }
    const configs = payload.credentialConfigurationIds.map((id, index) =>
      this.#configuration(tenant, id, index),
    )
    payload.authorization_server = serverOf(request, configs)
    const asked = { ...request, authorization_server: payload.authorization_server }
    payload.flow = this.#flowOf(tenant, asked, configs)
    const problem = this.#parts.offerDialects
      .get(request.dialect)
      .problemWith?.(tenant, { ...asked, flow: payload.flow })
    if (problem) throw invalid(problem)
    await this.#checkClaims(tenant, payload, configs)
    return this.#open(tenant, { ...payload, flow: payload.flow }, txCode ?? undefined)
  }

  #configuration(tenant: string, id: string, index: number): CredentialConfig {
    const config = this.#parts.configurations.credentials.find(tenant, id)
    if (config) return config
    const hint = id.startsWith('pass-') ? ' A pass is issued at /v1/events/{id}/passes.' : ''
    const message = `credentialConfigurationIds.${index}: there is no credential configuration "${id}".${hint}`
    throw new ApiError(400, 'unknown_credential_configuration', message)
  }

  #flowOf(tenant: string, request: OfferRequest, configs: CredentialConfig[]): OfferTerms['flow'] {
    const { tx_code, authorization_server: outside } = request
    const guards = new Set(configs.flatMap((config) => config.presentation_during_issuance?.type ?? []))
    if (guards.size > 1)
      throw invalid('credentialConfigurationIds: these ask for different presentations. Offer them apart.')
    if (outside && !this.#parts.configurations.issuance(tenant).authServers.includes(outside))
      throw invalid("authorization_server: is not one of the issuance configuration's authServers")
    if (outside && guards.size > 0)
      throw invalid('authorization_server: an outside server cannot ask for the presentation')
    const needsAuthorization = guards.size > 0 || !!outside
    const flow = request.flow ?? (needsAuthorization ? 'authorization_code' : 'pre_authorized_code')
    if (flow === 'pre_authorized_code' && needsAuthorization)
      throw invalid('flow: a presentation during issuance or an outside server needs authorization_code')
    if (flow === 'authorization_code' && tx_code)
      throw invalid('tx_code: belongs to the flow pre_authorized_code')
    return flow
  }

  async #checkClaims(tenant: string, payload: Payload, configs: CredentialConfig[]): Promise<void> {
    const { configurations } = this.#parts
    const stray = Object.keys(payload.values ?? {}).find(
      (id) => !payload.credentialConfigurationIds.includes(id),
    )
    if (stray !== undefined)
      throw invalid(
        `values.${stray}: is not in credentialConfigurationIds. Claims go under their configuration's id.`,
      )
    for (const config of configs) {
      const origin = originOfClaims(configurations, tenant, payload, config)
      if ('webhook' in origin) continue
      // A program that gives `{}` means it. Empty samples, or a form left blank, are a slip.
      const named = origin.given ? origin.claims : designedClaims(config)
      const isUnfilled = isBlank(origin.claims) && Object.keys(named).length > 0
      const problem =
        (await configurations.problemWith(tenant, config, origin.claims)) ??
        (isUnfilled ? 'claims: are all empty, so the card would say nothing' : undefined)
      const where = origin.given
        ? `values.${config.id}.`
        : `The static claims of "${config.id}" are not valid: `
      if (problem) throw new ApiError(400, 'invalid_claims', where + problem)
    }
  }

  #open(
    tenant: string,
    payload: Payload & Pick<OfferTerms, 'flow'>,
    txCode?: string,
  ): { exchange: Exchange; offer: Offer } {
    const { store, clock, offers, exchanges, configurations } = this.#parts
    const { offerLifeTime } = configurations.issuance(tenant)
    const id = randomUUID()
    const lifetime = offerLifeTime * SECOND
    return store.transaction(() => {
      const offer = offers.create(tenant, id, {
        source: 'configured',
        configurationIds: payload.credentialConfigurationIds,
        flow: payload.flow,
        txCode: txCode ? txCodeTerms(id, txCode, payload.tx_code_description) : undefined,
        authorizationServer: payload.authorization_server,
        expiresAt: clock() + lifetime,
      })
      const dialect = this.#parts.offerDialects.get(payload.dialect)
      const details = {
        credentialPayload: payload,
        offer: dialect.document?.(offer),
        offerUrl: dialect.link(offer, payload),
        walletUrl: webWalletUrl(this.#parts, offer),
      }
      return { offer, exchange: exchanges.open(tenant, 'issuance', lifetime, details, id) }
    })
  }
}
