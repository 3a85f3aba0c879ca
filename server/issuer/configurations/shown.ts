import type { Principal } from '../../../shared/access/access.ts'
import type { CredentialConfig, IssuanceConfig, ShownIssuance } from '../../../shared/issuer/issuance.ts'
import type { Webhook } from '../../../shared/issuer/webhooks.ts'

/** Whoever may only make offers sees where a webhook goes, and nothing that would let them call it. */
function shownWebhook({ roles }: Principal, webhook: Webhook | undefined): Webhook | undefined {
  if (!webhook || roles.includes('issuance:manage')) return webhook
  const { origin, pathname } = new URL(webhook.url)
  return { url: origin + pathname }
}

export function shownCredential(reader: Principal, config: CredentialConfig): CredentialConfig {
  const presentation = config.presentation_during_issuance
  return {
    ...config,
    claimsWebhook: shownWebhook(reader, config.claimsWebhook),
    notificationWebhook: shownWebhook(reader, config.notificationWebhook),
    presentation_during_issuance: presentation && {
      ...presentation,
      webhook: shownWebhook(reader, presentation.webhook),
    },
  }
}

export function shownIssuance(reader: Principal, issuance: IssuanceConfig): ShownIssuance {
  return {
    ...issuance,
    notifyWebhook: shownWebhook(reader, issuance.notifyWebhook),
    walletClients: issuance.walletClients.map(({ secretHash, ...client }) => ({
      ...client,
      hasSecret: Boolean(secretHash),
    })),
  }
}
