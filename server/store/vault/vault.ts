import type { KeyProtection } from '../../../shared/credentials/keys.ts'
import { decrypt, encrypt } from './cipher.ts'

export const SEALED = 'sealed1.'

export const isSealed = (text: string): boolean => text.startsWith(SEALED)

/** Encrypts the secrets that the database holds, under the data folder's one data key. */
export class Vault {
  readonly protection: KeyProtection
  readonly #dataKey: Buffer

  constructor(dataKey: Buffer, protection: KeyProtection) {
    this.#dataKey = dataKey
    this.protection = protection
  }

  seal(text: string): string {
    return SEALED + encrypt(this.#dataKey, Buffer.from(text))
  }

  open(sealed: string): string {
    const plain = isSealed(sealed) && decrypt(this.#dataKey, sealed.slice(SEALED.length))
    if (!plain) throw new Error('A stored secret is damaged, or was sealed under another data key')
    return plain.toString()
  }

  /** Gives the key to a backup, which must encrypt it. `openVault` takes it back as `dataKey`. */
  exportDataKey(): string {
    return this.#dataKey.toString('base64url')
  }
}
