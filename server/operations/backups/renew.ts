import type { LostPeriod } from '../../../shared/operations/backups.ts'
import { newId } from '../../base/random.ts'
import { formerIds, keyOwnerFor } from '../../store/former-ids.ts'
import { Journal } from '../../store/journal.ts'
import { LocalSetting } from '../../store/local-setting.ts'
import type { Store } from '../../store/store.ts'
import { LOST_PERIOD } from '../../store/snapshots/lost-period.ts'

/** A restore drops what belongs to the former id, and one-time secrets, which may have been used since the backup. */
const DROPPED_SETTINGS = [
  'kiosk-certificate',
  'kiosk-clocks',
  'vouched-for',
  'nats-progress',
  'unfinished-join',
  'invitations',
  'join-requests',
]

/**
 * Prepares a restored database, so that nothing which was given out after the backup is given out again.
 * `replaced` lists the ids of the database that it replaces. That one may itself have been restored since the backup.
 */
export function renew(
  store: Store,
  period: Omit<LostPeriod, 'wasInVenue'>,
  replaced: string[] = [],
): LostPeriod {
  return store.transaction(() => {
    const journal = new Journal(store, Date.now)
    const former = formerIds(store)
    const isKeyless = !store.get(
      "SELECT 1 FROM private_keys WHERE purpose = 'kiosk' AND tenant NOT GLOB ?",
      keyOwnerFor('*'),
    )
    const held = [...(former.get() ?? []), { id: journal.origin, lastSeq: journal.ownSeq(), isKeyless }]
    const later = replaced.filter((id) => !held.some((one) => one.id === id))
    const ids = former.set([...held, ...later.map((id) => ({ id, lastSeq: 0, isKeyless: true }))])
    new LocalSetting(store, 'kiosk-id').set(newId())
    new LocalSetting(store, 'foreign-hlc').set(journal.hlc)
    store.run(
      "UPDATE private_keys SET tenant = ? WHERE purpose IN ('kiosk', 'kiosk-box') AND tenant NOT GLOB ?",
      keyOwnerFor(journal.origin),
      keyOwnerFor('*'),
    )
    for (const key of DROPPED_SETTINGS) store.run('DELETE FROM local_settings WHERE key = ?', key)

    store.run('UPDATE status_lists SET used = size')
    // The staged rows of an import are not in a backup.
    for (const table of ['access_sessions', 'offers', 'pending_imports']) store.run(`DELETE FROM ${table}`)

    const wasInVenue = store
      .all<{ id: string }>('SELECT id FROM kiosks WHERE id NOT IN (SELECT kiosk FROM kiosk_removals)')
      .some((kiosk) => !ids.some(({ id }) => id === kiosk.id))
    return new LocalSetting<LostPeriod>(store, LOST_PERIOD).set({ ...period, wasInVenue })
  })
}
