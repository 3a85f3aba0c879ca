import type { Store } from './store.ts'

/** A value that belongs to this computer alone, and so is not journaled. */
export class LocalSetting<Value> {
  readonly #store: Store
  readonly #key: string

  constructor(store: Store, key: string) {
    this.#store = store
    this.#key = key
  }

  get(): Value | undefined {
    const row = this.#store.getCached<{ value: string }>(
      'SELECT value FROM local_settings WHERE key = ?',
      this.#key,
    )
    return row && (JSON.parse(row.value) as Value)
  }

  set(value: Value): Value {
    this.#store.run(
      'REPLACE INTO local_settings (key, value) VALUES (?, ?)',
      this.#key,
      JSON.stringify(value),
    )
    return value
  }
}
