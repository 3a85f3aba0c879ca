import type { Clock } from '../../../shared/base/clock.ts'
import type { Keyring } from '../keyring.ts'
import type { Signer } from '../signers.ts'

/** Other verifiers want more of an mdoc's certificate than of a JWT's, so the same key gets a second one. */
export class DocumentSigners {
  readonly #keyring: Keyring
  readonly #clock: Clock
  readonly #leaves = new Map<string, string>()

  constructor(keyring: Keyring, clock: Clock) {
    this.#keyring = keyring
    this.#clock = clock
  }

  /** An imported chain is used as it is. */
  async of(tenant: string, signer: Signer): Promise<Signer> {
    if (this.#keyring.find(tenant, signer.keyId)?.chain) return signer
    let leaf = this.#leaves.get(signer.id)
    if (!leaf) {
      const now = this.#clock()
      const { certifySigner } = await import('../certify.ts')
      const subject = { ...signer, name: 'Gatehouse documents', signsMdocs: true }
      leaf = await certifySigner(subject, await this.#keyring.authority(tenant, now), now)
      this.#leaves.set(signer.id, leaf)
    }
    return { ...signer, x5c: [leaf] }
  }
}
