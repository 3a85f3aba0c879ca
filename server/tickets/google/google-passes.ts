import type { GoogleAccountUpload, GoogleWalletSetup } from '../../../shared/tickets/google-wallet.ts'
import { ApiError } from '../../base/errors.ts'
import type { Storage } from '../../store/storage.ts'
import { SealedSetting } from '../../store/vault/sealed-setting.ts'
import type { Vault } from '../../store/vault/vault.ts'
import { type ContentParts, contentsOf } from '../wallet/contents.ts'
import { type Account, accountFrom } from './account.ts'
import { saveLink } from './save-link.ts'

type Parts = Storage & ContentParts & { vault: Vault }

/** Each tenant's service account, which stays on this computer, and the save links that it signs. */
export class GooglePasses {
  readonly #parts: Parts

  constructor(parts: Parts) {
    this.#parts = parts
  }

  describe(tenant: string): GoogleWalletSetup {
    const account = this.#account(tenant).get()
    return account ? { account: { issuerId: account.issuerId, email: account.email } } : {}
  }

  canSign(tenant: string): boolean {
    return !!this.#account(tenant).get()
  }

  upload(tenant: string, upload: GoogleAccountUpload): void {
    this.#account(tenant).set(accountFrom(upload))
  }

  remove(tenant: string): void {
    this.#account(tenant).set(null)
  }

  async saveLink(tenant: string, id: string): Promise<string> {
    const contents = contentsOf(this.#parts, tenant, id)
    const account = this.#account(tenant).get()
    if (!account)
      throw new ApiError(
        409,
        'google_wallet_not_set_up',
        'Upload a key first, under Admin, Settings, Apple and Google Wallet.',
      )
    return saveLink(contents, account, this.#parts.clock())
  }

  #account(tenant: string): SealedSetting<Account | null> {
    return new SealedSetting(this.#parts, `google-wallet/${tenant}`)
  }
}
