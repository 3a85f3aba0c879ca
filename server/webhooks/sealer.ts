import type { Webhook } from '../../shared/webhooks.ts'

/** How a webhook's settings are stored. */
export interface Sealer {
  seal(webhook: Webhook): string
  open(sealed: string): Webhook
}

export function sealer(): Sealer {
  return { seal: (webhook) => JSON.stringify(webhook), open: (sealed) => JSON.parse(sealed) as Webhook }
}
