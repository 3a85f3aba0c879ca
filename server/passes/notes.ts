import type { Recorder } from '../store/journal.ts'
import type { Storage } from '../store/storage.ts'
import type { Store } from '../store/store.ts'

/** What staff should know when a guest arrives. */
export class Notes {
  readonly #store: Store
  readonly #record: Recorder<{ id: string }, string>

  constructor({ store, journal }: Storage) {
    this.#store = store
    this.#record = journal.define('pass.noted', ({ tenant, body: { id }, personal }, stamp) => {
      store.run(
        `INSERT INTO pass_notes VALUES (@id, @tenant, @text, @stamp)
         ON CONFLICT DO UPDATE SET text = @text, stamp = @stamp WHERE @stamp > stamp`,
        { id, tenant, text: personal?.data ?? '', stamp },
      )
    })
    journal.erasing.listen((subject) => store.run("UPDATE pass_notes SET text = '' WHERE id = ?", subject))
  }

  set(tenant: string, id: string, text: string): void {
    this.#record(tenant, { id }, { subject: id, data: text })
  }

  get(tenant: string, id: string): string | undefined {
    const sql = "SELECT text FROM pass_notes WHERE id = ? AND tenant = ? AND text <> ''"
    return this.#store.get<{ text: string }>(sql, id, tenant)?.text
  }
}
