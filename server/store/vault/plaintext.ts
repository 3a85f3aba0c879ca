import Database from 'better-sqlite3'
import { describeFault, type Log } from '../../base/log.ts'
import { LocalSetting } from '../local-setting.ts'
import type { Store } from '../store.ts'
import { SECRET_ENTRY_TYPES, SECRET_KINDS } from './sealed-json.ts'
import { SEALED, type Vault } from './vault.ts'

const inSql = (names: string[]): string => names.map((name) => `'${name}'`).join()

/** Where webhooks were stored in the clear: a table, its key, the column, and which rows. */
const WEBHOOK_CELLS = [
  ['records', ['tenant', 'kind', 'id'], 'value', `kind IN (${inSql(SECRET_KINDS)})`],
  ['journal', ['origin', 'seq'], 'body', `type IN (${inSql(SECRET_ENTRY_TYPES)})`],
  ['exchanges', ['id'], 'details', 'true'],
] as const

const plainRows = ([table, , column, which]: (typeof WEBHOOK_CELLS)[number]): string =>
  `FROM ${table} WHERE ${which} AND ${column} NOT GLOB '${SEALED}*'`

/** Records how far the sealing of an earlier version's webhooks has come: first the database, then the backups. */
export function webhooksSealedIn(store: Store): LocalSetting<'database' | 'backups'> {
  return new LocalSetting(store, 'webhooks-sealed')
}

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

export function hasPlainWebhooks(store: Store): boolean {
  return WEBHOOK_CELLS.some((cells) => store.get(`SELECT 1 ${plainRows(cells)}`))
}

/** Returns the number of rows that it sealed. */
export function sealWebhooks(store: Store, vault: Vault): number {
  return store.transaction(() => {
    let count = 0
    for (const cells of WEBHOOK_CELLS) {
      const [table, key, column] = cells
      const row = `WHERE ${key.map((name) => `${name} = @${name}`).join(' AND ')}`
      for (const id of store.all<Record<string, string | number>>(
        `SELECT ${key.join()} ${plainRows(cells)}`,
      )) {
        const plain = store.get<{ plain: string }>(
          `SELECT ${column} AS plain FROM ${table} ${row}`,
          id,
        )?.plain
        if (plain)
          count += store.run(`UPDATE ${table} SET ${column} = @sealed ${row}`, {
            ...id,
            sealed: vault.seal(plain),
          })
      }
    }
    return count
  })
}

/** Runs once for each database. A full disk postpones it, since unsealed values can still be read. */
export function sealStoredWebhooks(store: Store, vault: Vault): void {
  if (webhooksSealedIn(store).get()) return
  store.whenWritable(() =>
    store.transaction(() => {
      if (sealWebhooks(store, vault) > 0) wipeOwed(store).set(true)
      webhooksSealedIn(store).set('database')
    }),
  )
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
    log?.(`Unencrypted secrets may stay in the database file until the next start: ${describeFault(error)}`)
  } finally {
    db.close()
  }
}
