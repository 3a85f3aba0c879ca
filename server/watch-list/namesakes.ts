import { toIso } from '../../shared/base/clock.ts'
import type { WatchMatch } from '../../shared/watch-list/watch-list.ts'
import { nameKeys } from '../passes/name-keys.ts'
import type { Recorder } from '../store/journal.ts'
import type { Storage } from '../store/storage.ts'
import type { Store } from '../store/store.ts'
import { addressKey, type Person } from './entries.ts'

export interface Finding {
  entryId: string
  passId: string
  isNamesake: boolean
  at: number
  by: string
}

/** The guests whom staff found to be someone else. A mark is tied to the name, so a pass that changes hands loses it. */
export class Namesakes {
  readonly #store: Store
  readonly #record: Recorder<Finding, Person>

  constructor({ store, journal }: Storage) {
    this.#store = store
    this.#record = journal.define('watch.namesake-marked', ({ body, personal }, stamp) => {
      if (!personal || journal.isErased(body.entryId)) return
      const { name, email } = personal.data
      store.run(
        `INSERT INTO watch_namesakes VALUES (@entryId, @passId, @nameKey, @email, @isNamesake, @at, @by, @stamp)
         ON CONFLICT DO UPDATE SET name_key = @nameKey, email = @email, is_namesake = @isNamesake, at = @at,
           by = @by, stamp = @stamp WHERE @stamp > stamp`,
        {
          ...body,
          isNamesake: Number(body.isNamesake),
          nameKey: nameKeys(name)[0] ?? '',
          email: addressKey(email) ?? null,
          stamp,
        },
      )
    })
    journal.erasing.listen((subject) =>
      store.run('DELETE FROM watch_namesakes WHERE entry_id = @subject OR pass_id = @subject', { subject }),
    )
  }

  record(tenant: string, finding: Finding, { name, email }: Person): void {
    this.#record(tenant, finding, { subject: finding.passId, data: { name, email } })
  }

  /** A mark follows a guest to their other passes by their address, unless nothing tells them from the entry. */
  markOf({ id, same }: WatchMatch, guest: Person & { id?: string }): WatchMatch['namesake'] {
    const latest = this.#store.get<{ is_namesake: number; at: number; by: string }>(
      `SELECT is_namesake, at, by FROM watch_namesakes WHERE entry_id = ? AND (pass_id = ? OR email = ?)
         AND (name_key = '' OR name_key IN (SELECT value FROM json_each(?))) ORDER BY stamp DESC LIMIT 1`,
      id,
      guest.id ?? null,
      same === 'both' ? null : (addressKey(guest.email) ?? null),
      JSON.stringify(nameKeys(guest.name)),
    )
    return latest?.is_namesake ? { at: toIso(latest.at), by: latest.by } : undefined
  }
}
