import type { Principal, Session } from '../../shared/access.ts'
import { type Clock, DAY, HOUR, toIso } from '../base/clock.ts'
import { hmac, sha256 } from '../base/digest.ts'
import { notFound } from '../base/errors.ts'
import { ExpiringMap } from '../base/expiring-map.ts'
import { newSecret } from '../base/random.ts'
import type { Storage } from '../store/storage.ts'
import type { Store } from '../store/store.ts'
import type { AccountKey, Accounts } from './accounts.ts'

export const SESSION_LIFETIME: Record<Principal['kind'], number> = {
  client: DAY,
  staff: 18 * HOUR,
  kiosk: 400 * DAY,
  installer: DAY,
}
const LINK_LIFETIME = 7 * DAY
const OPEN_LINKS = 100

/** Bearer tokens, stored hashed, and the one-time links that lead to one. */
export class Sessions {
  readonly #store: Store
  readonly #clock: Clock
  readonly #accounts: Accounts
  readonly #links: ExpiringMap<AccountKey>

  constructor({ store, clock }: Storage, accounts: Accounts) {
    this.#store = store
    this.#clock = clock
    this.#accounts = accounts
    this.#links = new ExpiringMap(clock, OPEN_LINKS)
  }

  open(key: AccountKey): Session {
    const account = this.#accounts.find(key)
    if (!account) throw notFound('account')
    const token = newSecret(32)
    const expiresAt = this.#clock() + SESSION_LIFETIME[key.kind]
    this.#store.transaction(() => {
      this.#store.run('DELETE FROM access_sessions WHERE expires_at <= ?', this.#clock())
      this.#store.run(
        'INSERT INTO access_sessions VALUES (?, ?, ?, ?, ?, ?)',
        sha256(token),
        key.tenant,
        key.kind,
        key.id,
        hmac(token, account.secret),
        expiresAt,
      )
    })
    return { token, expiresAt: toIso(expiresAt), principal: account.principal }
  }

  principalOf(token: string): Principal | undefined {
    const row = this.#store.get<AccountKey & { seal: string }>(
      'SELECT tenant, kind, subject AS id, seal FROM access_sessions WHERE token_hash = ? AND expires_at > ?',
      sha256(token),
      this.#clock(),
    )
    const account = row && this.#accounts.find(row)
    return account && row.seal === hmac(token, account.secret) ? account.principal : undefined
  }

  close(token: string): void {
    this.#store.run('DELETE FROM access_sessions WHERE token_hash = ?', sha256(token))
  }

  newLink(key: AccountKey): string {
    const token = newSecret()
    this.#links.set(token, key, this.#clock() + LINK_LIFETIME)
    return token
  }

  openByLink(token: string): Session | undefined {
    const key = this.#links.take(token)
    return key && this.open(key)
  }
}
