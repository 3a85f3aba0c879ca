import { LocalSetting } from '../local-setting.ts'
import type { Store } from '../store.ts'
import type { Vault } from './vault.ts'

/** A `LocalSetting` that holds a secret. */
export class SealedSetting<Value> {
  readonly #sealed: LocalSetting<string>
  readonly #vault: Vault

  constructor({ store, vault }: { store: Store; vault: Vault }, key: string) {
    this.#sealed = new LocalSetting(store, key)
    this.#vault = vault
  }

  get(): Value | undefined {
    const sealed = this.#sealed.get()
    return sealed === undefined ? undefined : (JSON.parse(this.#vault.open(sealed)) as Value)
  }

  set(value: Value): void {
    this.#sealed.set(this.#vault.seal(JSON.stringify(value)))
  }
}
