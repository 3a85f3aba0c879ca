import { isSealed, type Vault } from './vault.ts'

/** Kinds of record that can hold a webhook's secret, URL or headers, a ticket shop's token, or a root's key. */
export const SECRET_KINDS = [
  'webhook-secret',
  'credential-configuration',
  'issuance-configuration',
  'presentation-configuration',
  'manifest',
  'source',
  'staff-root',
]
export const SECRET_ENTRY_TYPES = SECRET_KINDS.map((kind) => `${kind}.saved`)

/**
 * The stored form of journal entries and records. Each computer seals the secret ones under its own data key and hands
 * them on opened, through an encrypted transport, so that their origin's signature still holds.
 */
export class SealedJson {
  readonly #vault?: Vault

  /** A command that touches no secret needs no vault. */
  constructor(vault?: Vault) {
    this.#vault = vault
  }

  stringify(entryType: string, value: unknown): string {
    const text = JSON.stringify(value)
    return SECRET_ENTRY_TYPES.includes(entryType) ? this.#needVault().seal(text) : text
  }

  parse(stored: string): unknown {
    return JSON.parse(isSealed(stored) ? this.#needVault().open(stored) : stored)
  }

  #needVault(): Vault {
    if (!this.#vault) throw new Error('A stored secret was touched without the data key')
    return this.#vault
  }
}
