import { SECOND, toIso } from '../../../shared/base/clock.ts'
import type { PresentedCredential } from '../../../shared/issuer/exchanges.ts'
import {
  type NewPresentationConfiguration,
  type OpenedRequest,
  type PresentationConfiguration,
  type PresentationRequest,
  REQUEST_LIFETIME,
  type RequestTerms,
} from '../../../shared/verifier/presentations.ts'
import type { DraftSettings, VpDialect } from '../../../shared/verifier/vp-dialects.ts'
import { appLinkTo, DEFAULT_DRAFT_SETTINGS } from '../../../shared/verifier/vp-links.ts'
import type { Tenants } from '../../access/tenants.ts'
import type { PublicUrl } from '../../base/http.ts'
import type { JsonObject } from '../../base/json.ts'
import type { Signers } from '../../credentials/signers.ts'
import type { TrustedIssuers } from '../../credentials/trust/trusted-issuers.ts'
import { Records } from '../../store/records.ts'
import type { Storage } from '../../store/storage.ts'
import { checkLink } from '../open-request.ts'
import { linkParameters } from '../request-object.ts'
import { prepareLastCheck, presented, refusal, requestEnded } from './acceptance.ts'
import { checkedConfiguration, queryOf, verifierInfoOf } from './configurations.ts'
import { type SessionParts, SessionRequests } from './session-requests.ts'

interface Parts extends Storage, SessionParts {
  walletOrigin: PublicUrl
  tenants: Tenants
  signers: Signers
  trustedIssuers: TrustedIssuers
}

export interface Asking {
  /** Its result is the wallet's answer. It succeeds once at most; if it throws, the wallet may try again. */
  accepted(credentials: PresentedCredential[]): JsonObject | Promise<JsonObject>
  expiresAt?: number
  /** This replaces the configuration's value. */
  dialect?: VpDialect
  drafts?: Partial<DraftSettings>
}

function lifetimeOf({ lifeTime = REQUEST_LIFETIME.usual }: PresentationConfiguration): number {
  return lifeTime * SECOND
}

/** The verifier as a service: what a venue's own systems can ask of a wallet. */
export class Presentations {
  readonly configurations: Records<PresentationConfiguration>
  readonly sessions: SessionRequests
  readonly #parts: Parts

  constructor(parts: Parts) {
    this.#parts = parts
    this.configurations = new Records(parts, 'presentation-configuration', {}, 'fields')
    this.sessions = new SessionRequests(parts)
  }

  async save(tenant: string, given: NewPresentationConfiguration): Promise<PresentationConfiguration> {
    const configuration = await checkedConfiguration(this.#parts.trustedIssuers, tenant, given)
    const createdAt = this.configurations.find(tenant, given.id)?.createdAt ?? toIso(this.#parts.clock())
    const checked = { ...configuration, createdAt }
    const { dialect = '1.0', link } = checked
    checkLink(link, dialect)
    if (dialect !== '1.0') {
      const { clock, signers, verifier } = this.#parts
      const terms = this.#termsOf(tenant, checked, (await signers.current(tenant, 'requests')).issuer)
      await verifier.check({ ...terms, tenant, expiresAt: clock() }, dialect)
    }
    return this.configurations.save(tenant, checked)
  }

  /** Opens a session. */
  async request(tenant: string, given: Omit<PresentationRequest, 'response_type'>): Promise<OpenedRequest> {
    const { store, exchanges, signers, verifier, walletOrigin } = this.#parts
    const { requestId } = given
    const configuration = this.configurations.get(tenant, requestId)
    const signer = await signers.current(tenant, 'requests')
    const link = configuration.link ?? 'openid4vp'
    const opened = store.transaction(() => {
      const { id } = exchanges.open(tenant, 'presentation', lifetimeOf(configuration), {
        requestId,
        terms: { ...this.#termsOf(tenant, configuration, signer.issuer), signerId: signer.id },
        webhook: given.webhook ?? configuration.webhook,
        redirectUri: given.redirectUri ?? configuration.redirectUri,
      })
      const method = given.request_uri_method ?? configuration.request_uri_method
      const parameters = linkParameters(signer, `${requestId}/${id}`, method)
      const uri = appLinkTo(link, parameters)
      const walletUrl = `${walletOrigin()}/wallet/verify/authorize?${parameters}`
      exchanges.update(tenant, id, { requestUrl: uri, walletUrl })
      return { uri, session: id, walletUrl }
    })
    if ((configuration.dialect ?? '1.0') === '1.0' && link !== 'av') return opened
    const challenge = this.sessions.challengeOf(tenant, requestId, opened.session)
    const uri = appLinkTo(link, await verifier.linkOf({ ...challenge, link }))
    exchanges.update(tenant, opened.session, { requestUrl: uri })
    return { ...opened, uri }
  }

  /** Opens a request for another flow, which keeps the result. It is in memory only, and calls no webhook. */
  async ask(
    tenant: string,
    configurationId: string,
    asking: Asking,
  ): Promise<{ uri: string; parameters: string }> {
    const { clock, signers, verifier, credentialStatuses } = this.#parts
    const configuration = this.configurations.get(tenant, configurationId)
    const { issuer } = await signers.current(tenant, 'requests')
    let isTaken = false
    const { parameters } = await verifier.open({
      ...this.#termsOf(tenant, configuration, issuer),
      dialect: asking.dialect ?? configuration.dialect,
      drafts: { ...DEFAULT_DRAFT_SETTINGS, ...configuration.drafts, ...asking.drafts },
      tenant,
      expiresAt: asking.expiresAt ?? clock() + lifetimeOf(configuration),
      requestUriMethod: configuration.request_uri_method,
      async answered(presentation) {
        const lastCheck = await prepareLastCheck(credentialStatuses, tenant, presentation)
        if (isTaken) throw requestEnded()
        const fault = lastCheck()
        if (fault) throw refusal(fault)
        isTaken = true
        try {
          return await asking.accepted(presented(presentation))
        } catch (error) {
          isTaken = false
          throw error
        }
      },
    })
    return { uri: appLinkTo('openid4vp', parameters), parameters }
  }

  #termsOf(
    tenant: string,
    configuration: PresentationConfiguration,
    issuer: string,
  ): Omit<RequestTerms, 'signerId'> {
    return {
      query: queryOf(configuration, issuer),
      acceptedIssuers: configuration.acceptedIssuers ?? [],
      clientName: this.#parts.tenants.get(tenant).name,
      verifierInfo: verifierInfoOf(configuration),
      dialect: configuration.dialect,
      drafts: configuration.drafts,
    }
  }
}
