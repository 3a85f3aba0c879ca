import { X509Certificate } from 'node:crypto'
import { DAY, toIso } from '../../../shared/base/clock.ts'
import type { AppleWalletSetup, CertificateUpload } from '../../../shared/tickets/apple-wallet.ts'
import { ApiError } from '../../base/errors.ts'
import type { Storage } from '../../store/storage.ts'
import { SealedSetting } from '../../store/vault/sealed-setting.ts'
import type { Vault } from '../../store/vault/vault.ts'
import { type ContentParts, contentsOf, type PassContents } from '../wallet/contents.ts'
import { type Found, readFile } from './files.ts'
import { type Identity, identityFrom } from './identity.ts'
import { buildPkpass } from './pkpass.ts'

const WARN_BEFORE = 30 * DAY

type Parts = Storage & ContentParts & { vault: Vault }

/** Each tenant's certificate, which stays on this computer, and the passes that it signs. */
export class ApplePasses {
  readonly #parts: Parts

  constructor(parts: Parts) {
    this.#parts = parts
  }

  describe(tenant: string): AppleWalletSetup {
    const identity = this.#identity(tenant).get()
    if (!identity) return {}
    const { passTypeId, teamId, expiresAt } = identity
    const left = expiresAt - this.#parts.clock()
    const state = left <= 0 ? 'expired' : left < WARN_BEFORE ? 'expiring' : 'valid'
    return { certificate: { passTypeId, teamId, expiresAt: toIso(expiresAt), state } }
  }

  canSign(tenant: string): boolean {
    return (this.#identity(tenant).get()?.expiresAt ?? 0) > this.#parts.clock()
  }

  async upload(tenant: string, { files, password }: CertificateUpload): Promise<void> {
    const found: Found[] = []
    for (const file of files) found.push(...(await readFile(Buffer.from(file, 'base64'), password)))
    // A renewal need not bring Apple's certificate again.
    const before = this.#identity(tenant).get()
    const hasAuthority = found.some((item) => item instanceof X509Certificate && item.ca)
    if (before && !hasAuthority) found.push(new X509Certificate(before.wwdr))
    this.#identity(tenant).set(identityFrom(found, this.#parts.clock()))
  }

  remove(tenant: string): void {
    this.#identity(tenant).set(null)
  }

  /** Throws the reason why this pass can have no .pkpass, if there is one. */
  prepare(tenant: string, id: string): { contents: PassContents; identity: Identity } {
    const contents = contentsOf(this.#parts, tenant, id)
    const identity = this.#identity(tenant).get()
    if (!identity)
      throw new ApiError(
        409,
        'apple_wallet_not_set_up',
        'Upload a certificate first, under Admin, Settings, Apple and Google Wallet.',
      )
    if (!this.canSign(tenant))
      throw new ApiError(
        409,
        'certificate_expired',
        'The Apple Wallet certificate has expired. Upload a new one.',
      )
    return { contents, identity }
  }

  async pkpass(tenant: string, id: string): Promise<Buffer> {
    const { contents, identity } = this.prepare(tenant, id)
    return buildPkpass(contents, identity, this.#parts.clock())
  }

  #identity(tenant: string): SealedSetting<Identity | null> {
    return new SealedSetting(this.#parts, `apple-wallet/${tenant}`)
  }
}
