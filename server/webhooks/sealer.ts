import type { Webhook } from '../../shared/issuer/webhooks.ts'
import type { Vault } from '../store/vault/vault.ts'

/** Stores a webhook's settings encrypted as a whole, since a URL can hold a secret as well as a header can. */
export interface Sealer {
  seal(webhook: Webhook): string
  open(sealed: string): Webhook
}

export function sealerOf(vault: Vault): Sealer {
  return {
    seal: (webhook) => vault.seal(JSON.stringify(webhook)),
    open: (sealed) => JSON.parse(vault.open(sealed)) as Webhook,
  }
}
