import type { VerdictWebhookChange, VerdictWebhookView, Webhook } from '../../shared/issuer/webhooks.ts'
import { ApiError } from '../base/errors.ts'
import { LocalSetting } from '../store/local-setting.ts'
import type { Store } from '../store/store.ts'
import type { Sealer } from './sealer.ts'

interface Saved {
  host: string
  sealed: string
}

/** Where this computer reports its verdicts. It is not journaled, since only this computer can unseal its headers. */
export class VerdictWebhook {
  readonly #store: Store
  readonly #sealer: Sealer
  /** The setting is cached, because every scan reads it. */
  readonly #known = new Map<string, Saved | null>()

  constructor(store: Store, sealer: Sealer) {
    this.#store = store
    this.#sealer = sealer
  }

  hostOf(tenant: string): string | undefined {
    return this.#saved(tenant)?.host
  }

  find(tenant: string): Webhook | undefined {
    const saved = this.#saved(tenant)
    return saved ? this.#sealer.open(saved.sealed) : undefined
  }

  describe(tenant: string): VerdictWebhookView {
    const webhook = this.find(tenant)
    if (!webhook) return { webhook: null }
    const { url, auth, headers = {} } = webhook
    return { webhook: { url, authHeader: auth?.config.headerName, headerNames: Object.keys(headers) } }
  }

  /** Header values that the change leaves out are kept, but never for another server. */
  save(tenant: string, { url, auth, headers }: VerdictWebhookChange): void {
    const { origin, host } = new URL(url)
    const stored = this.find(tenant)
    const kept = stored && new URL(stored.url).origin === origin ? stored : undefined
    const webhook: Webhook = { url, headers: headers ?? kept?.headers }
    if (auth) {
      const value = auth.config.value ?? kept?.auth?.config.value
      if (value === undefined) {
        throw new ApiError(400, 'key_needed', 'auth.config.value must be given for a new server.')
      }
      webhook.auth = { ...auth, config: { ...auth.config, value } }
    }
    this.#set(tenant, { host, sealed: this.#sealer.seal(webhook) })
  }

  remove(tenant: string): void {
    this.#set(tenant, null)
  }

  #set(tenant: string, saved: Saved | null): void {
    this.#setting(tenant).set(saved)
    this.#known.delete(tenant)
  }

  #saved(tenant: string): Saved | null {
    let saved = this.#known.get(tenant)
    if (saved === undefined) this.#known.set(tenant, (saved = this.#setting(tenant).get() ?? null))
    return saved
  }

  #setting(tenant: string): LocalSetting<Saved | null> {
    return new LocalSetting(this.#store, `verdict-webhook/${tenant}`)
  }
}
