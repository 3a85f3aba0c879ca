import Database from 'better-sqlite3'
import { describeFault, type Log } from '../../base/log.ts'
import { LocalSetting } from '../local-setting.ts'
import type { Store } from '../store.ts'
import type { Vault } from './vault.ts'

function wipeOwed(store: Store): LocalSetting<boolean> {
  return new LocalSetting(store, 'plaintext-wipe-owed')
}

/** Seals the secrets of a folder that has had no vault. */
export function sealPlaintext(store: Store, vault: Vault): void {
  const keys = store.all<{ id: string; plain: string }>('SELECT id, sealed AS plain FROM private_keys')
  for (const { id, plain } of keys) {
    store.run('UPDATE private_keys SET sealed = ? WHERE id = ?', vault.seal(plain), id)
  }
  const settings = store.all<{ key: string; value: string }>(
    "SELECT key, value FROM local_settings WHERE key GLOB 'mail/*' OR key GLOB 'apple-wallet/*'",
  )
  for (const { key, value } of settings) new LocalSetting(store, key).set(vault.seal(value))
  if (keys.length + settings.length > 0) wipeOwed(store).set(true)
}

/** The log and the unused parts of pages still hold what was sealed, until the file is rewritten. */
export function wipeTraces(store: Store, log?: Log): void {
  if (!wipeOwed(store).get()) return
  const db = new Database(store.file, { fileMustExist: true })
  try {
    db.exec('PRAGMA synchronous = FULL; PRAGMA fullfsync = ON; PRAGMA secure_delete = ON; VACUUM')
    if (db.pragma('wal_checkpoint(TRUNCATE)', { simple: true }) !== 0)
      throw new Error('The log is being read')
    wipeOwed(store).set(false)
  } catch (error) {
    // A full disk must not keep the door shut.
    log?.(`Unencrypted keys may stay in the database file until the next start: ${describeFault(error)}`)
  } finally {
    db.close()
  }
}
