import type { MailSettingsChange, MailSetup } from '../../../shared/tickets/mail.ts'
import { ApiError } from '../../base/errors.ts'
import type { Store } from '../../store/store.ts'
import { SealedSetting } from '../../store/vault/sealed-setting.ts'
import type { Vault } from '../../store/vault/vault.ts'

export type MailServer = MailSettingsChange

/** Each tenant's SMTP server. It stays out of the journal, since it holds a password. */
export class MailServers {
  readonly #parts: { store: Store; vault: Vault }

  constructor(parts: { store: Store; vault: Vault }) {
    this.#parts = parts
  }

  find(tenant: string): MailServer | undefined {
    return this.#setting(tenant).get() ?? undefined
  }

  get(tenant: string): MailServer {
    const server = this.find(tenant)
    if (!server)
      throw new ApiError(409, 'mail_not_set_up', 'Set up a mail server first, under Admin, Settings, E-mail.')
    return server
  }

  describe(tenant: string): MailSetup {
    const server = this.find(tenant)
    if (!server) return {}
    const { password, ...settings } = server
    return { settings: { ...settings, hasPassword: password !== undefined } }
  }

  save(tenant: string, change: MailSettingsChange): void {
    const password = change.user && (change.password ?? this.#savedPassword(tenant, change))
    this.#setting(tenant).set({ ...change, password })
  }

  remove(tenant: string): void {
    this.#setting(tenant).set(null)
  }

  // The saved password is reused only for the same server. Otherwise an admin could have it sent to a server
  // of their own.
  #savedPassword(tenant: string, change: MailSettingsChange): string {
    const saved = this.find(tenant)
    const isSame = (['host', 'port', 'security', 'user'] as const).every(
      (key) => saved?.[key] === change[key],
    )
    if (isSame && saved?.password) return saved.password
    throw new ApiError(
      400,
      'password_needed',
      'Enter the password. A saved one is kept only for the same server, port, security and user name.',
    )
  }

  #setting(tenant: string): SealedSetting<MailServer | null> {
    return new SealedSetting(this.#parts, `mail/${tenant}`)
  }
}
