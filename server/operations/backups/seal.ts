import { copyFileSync } from 'node:fs'
import Database from 'better-sqlite3'
import { isDamage } from '../../store/damage.ts'
import { needRoom, writeWhole } from '../../store/snapshots/files.ts'
import type { Shelf } from '../../store/snapshots/shelf.ts'
import { keyProofOf, reading } from '../../store/snapshots/snapshot.ts'
import { Store } from '../../store/store.ts'
import { decrypt } from '../../store/vault/cipher.ts'
import { hasPlainWebhooks, sealWebhooks } from '../../store/vault/plaintext.ts'
import { Vault } from '../../store/vault/vault.ts'

const storeOf = (db: Database.Database): Store => new Store(db, () => undefined)

function sealCopy(file: string, draft: string, vault: Vault): void {
  copyFileSync(file, draft)
  const db = new Database(draft)
  try {
    // A rollback journal would be one more unencrypted copy. None is needed, since a draft that fails is deleted.
    db.pragma('journal_mode = MEMORY')
    sealWebhooks(storeOf(db), vault)
    db.exec('PRAGMA journal_mode = DELETE; VACUUM')
  } finally {
    db.close()
  }
}

/** Rewrites the backups that an earlier version made with webhook secrets in the clear. */
export function sealShelf(shelf: Shelf, dataKey: Buffer): void {
  for (const { id, bytes } of shelf.list()) {
    const file = shelf.pathOf(id)
    // A backup that has another data key is skipped, since sealing it under this key would make it unreadable.
    if (!decrypt(dataKey, keyProofOf(file) ?? '')) continue
    try {
      if (!reading(file, (db) => hasPlainWebhooks(storeOf(db)))) continue
      needRoom(shelf.folder, 2 * bytes)
      writeWhole(file, (draft) => sealCopy(file, draft, new Vault(dataKey, 'key-file')))
    } catch (error) {
      if (!isDamage(error)) throw error
    }
  }
}
