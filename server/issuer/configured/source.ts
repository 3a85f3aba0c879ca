import { familyOf } from '../../../shared/credentials/formats.ts'
import type { Exchange } from '../../../shared/issuer/exchanges.ts'
import type { CredentialConfig } from '../../../shared/issuer/issuance.ts'
import { ApiError } from '../../base/errors.ts'
import { ownEntry } from '../../base/json.ts'
import { newSecret } from '../../base/random.ts'
import type { CardKeeping, IssuedCard } from '../../exchanges/card-keeping.ts'
import type { Exchanges } from '../../exchanges/exchanges.ts'
import { STATUS } from '../../status/token-status-list.ts'
import type { Storage } from '../../store/storage.ts'
import { fittedFrame } from '../configurations/fitted-frame.ts'
import { MAX_DEFERRAL } from '../fulfil.ts'
import type { Offer } from '../offers.ts'
import type { CredentialSource, Deferral, Draft, Offerable } from '../source.ts'
import { ClaimSources, type ClaimSourceParts } from './claim-sources.ts'
import { statusSubject } from './statuses.ts'

interface Parts extends Storage, ClaimSourceParts {
  exchanges: Exchanges
  cardKeeping: CardKeeping
}

export function scopeOf({ id, config }: CredentialConfig): string {
  return config.scope ?? id
}

/** The credentials that a tenant has configured. The subject of each offer is an exchange. */
export class ConfiguredCredentials implements CredentialSource {
  readonly #parts: Parts
  readonly #claimSources: ClaimSources
  /** Passes from `content` to `issued`, which follow each other in one transaction. */
  #beingIssued?: IssuedCard

  constructor(parts: Parts) {
    this.#parts = parts
    this.#claimSources = new ClaimSources(parts)
  }

  offerable(tenant: string): Offerable[] {
    const { configurations } = this.#parts
    return configurations.credentials.list(tenant).map((config) => ({
      id: config.id,
      format: config.config.format,
      scope: scopeOf(config),
      keyBinding: config.keyBinding,
      description: configurations.describe(tenant, config),
    }))
  }

  shape(tenant: string, configurationId: string): { copies: number; keyBinding: boolean } | undefined {
    const { configurations } = this.#parts
    const config = configurations.credentials.find(tenant, configurationId)
    return config && { copies: configurations.issuance(tenant).batchSize, keyBinding: config.keyBinding }
  }

  refusal({ tenant, subject }: Offer, configurationId: string): string | undefined {
    const { exchanges, configurations, cardKeeping } = this.#parts
    const exchange = exchanges.find(tenant, subject)
    if (!exchange || !configurations.credentials.find(tenant, configurationId))
      return 'This offer has been withdrawn.'
    const status = ownEntry(exchange.credentialStatus, configurationId)
    if (!status) return cardKeeping.keeper?.objection(tenant, subject, configurationId)
    return `This credential is ${status === STATUS.suspended ? 'suspended' : 'revoked'}.`
  }

  async draft({ tenant, subject }: Offer, configurationId: string): Promise<Draft | Deferral> {
    const { exchanges, configurations, clock } = this.#parts
    const exchange = exchanges.get(tenant, subject)
    const config = configurations.credentials.get(tenant, configurationId)
    // This is checked again here, because a configuration may gain its guard while an offer is open.
    if (config.presentation_during_issuance && !exchange.credentials)
      throw new ApiError(400, 'credential_request_denied', 'This credential needs a presentation first.')
    const found = await this.#claimSources.claimsFor(exchange, config).catch((error: unknown) => {
      if (error instanceof ApiError)
        exchanges.update(tenant, subject, { failure: error.code, problem: error.message })
      throw error
    })
    if ('interval' in found) {
      exchanges.extend(tenant, subject, clock() + MAX_DEFERRAL)
      return found
    }
    const { format } = config.config
    return {
      keyId: config.keyId,
      content: (_holder, asked = '') => {
        const { lifeTime } = config
        this.#beingIssued = {
          tenant,
          session: subject,
          designId: configurationId,
          claims: found.claims,
          lifeTime,
        }
        return {
          format: familyOf(asked) === familyOf(format) ? asked : format,
          kind: configurations.describe(tenant, config),
          claims: found.claims,
          disclosureFrame: fittedFrame(config.disclosureFrame ?? {}, found.claims),
          lifeTime,
          status: config.statusManagement ? { subject: statusSubject(subject, configurationId) } : undefined,
        }
      },
    }
  }

  issued({ tenant, subject, state }: Offer, credentialConfigurationId: string): string {
    const { exchanges, cardKeeping } = this.#parts
    if (this.#beingIssued) cardKeeping.keeper?.issued(this.#beingIssued)
    this.#beingIssued = undefined
    const { notifications } = exchanges.get(tenant, subject)
    const earlier = notifications.find((one) => one.credentialConfigurationId === credentialConfigurationId)
    if (earlier) return earlier.id
    const id = newSecret()
    exchanges.update(tenant, subject, {
      status: state === 'issued' ? 'completed' : undefined,
      notifications: [...notifications, { id, credentialConfigurationId }],
      failure: undefined,
      problem: undefined,
    })
    return id
  }

  notified({ tenant, subject }: Offer, id: string, event: string): boolean {
    const { store, exchanges } = this.#parts
    const exchange = exchanges.find(tenant, subject)
    const known = exchange?.notifications.find((one) => one.id === id)
    if (!exchange || !known) return false
    // Each event is reported once, so a wallet cannot fill the outbox.
    const { events = [], ...notification } = { ...known, event }
    if (events.includes(event)) return true
    store.transaction(() => {
      const notifications = exchange.notifications.map((one) =>
        one === known ? { ...notification, events: [...events, event] } : one,
      )
      exchanges.update(tenant, subject, { notifications })
      this.#report(exchange, notification)
    })
    return true
  }

  #report(
    { id, tenantId: tenant, credentialPayload }: Exchange,
    notification: Exchange['notifications'][number],
  ): void {
    const { configurations, webhooks } = this.#parts
    const webhook =
      credentialPayload?.notifyWebhook ??
      configurations.credentials.find(tenant, notification.credentialConfigurationId)?.notificationWebhook ??
      configurations.issuance(tenant).notifyWebhook
    if (webhook)
      webhooks.report(tenant, webhook, { type: 'notification', payload: { session: id, notification } })
  }
}
