import { existsSync, mkdirSync, rmSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { parseArgs } from 'node:util'
import { toIso } from '../../shared/base/clock.ts'
import { errorCode, Refusal } from '../base/errors.ts'
import { beginsWith, writeArchive } from '../operations/backups/archive.ts'
import { DATABASE_FILE, isDamage } from '../store/damage.ts'
import { needRoom } from '../store/snapshots/files.ts'
import { offerRestore } from '../store/snapshots/offer.ts'
import { BACKUPS_FOLDER, DRAFT_ENDING } from '../store/snapshots/shelf.ts'
import { bytesOf, keyProofOf, reading, writeSnapshot } from '../store/snapshots/snapshot.ts'
import { decrypt } from '../store/vault/cipher.ts'
import { KEY_FILE, readKeyFile } from '../store/vault/key-file.ts'
import { unwrap } from '../store/vault/wrapping.ts'
import { backupPassphrase } from './backup-passphrase.ts'
import { passphrasesFrom } from './passphrases.ts'
import { print } from './terminal.ts'

async function dataKeyOf(data: string): Promise<Buffer> {
  const stored = readKeyFile(join(data, KEY_FILE))
  if (!stored) throw new Refusal(`${join(data, KEY_FILE)} is missing, and a backup needs the keys.`)
  if (stored.protection === 'keychain')
    throw new Refusal(
      "Only the desktop app can open this folder's keys. Download a backup under Admin, Settings, Backups.",
    )
  return (await unwrap(stored, passphrasesFrom(process.env))).dataKey
}

/** Only reads the database, so a running server is not disturbed. */
export async function run(args: string[]): Promise<void> {
  const options = { data: { type: 'string' } } as const
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true })
  const { data } = values
  const [file, ...more] = positionals
  if (!data || !file || file === '-' || more.length > 0) throw new Refusal('Use "backup --data DIR FILE".')
  const database = join(data, DATABASE_FILE)
  if (!existsSync(database)) throw new Refusal(`${data} holds no Gatehouse data.`)
  const snapshot = resolve(data, BACKUPS_FOLDER, `command-${process.pid}${DRAFT_ENDING}`)
  try {
    if (existsSync(file) && !beginsWith(file))
      throw new Refusal(`${file} exists and is not a backup. Choose another name.`)
    const dataKey = await dataKeyOf(data)
    const passphrase = await backupPassphrase({ isNew: true })
    const at = toIso(Date.now())
    mkdirSync(dirname(snapshot), { recursive: true, mode: 0o700 })
    reading(database, (db) => {
      needRoom(data, bytesOf(db))
      writeSnapshot(db, snapshot)
    })
    if (!decrypt(dataKey, keyProofOf(snapshot) ?? ''))
      throw new Refusal(`${join(data, KEY_FILE)} does not belong to the database beside it.`)
    writeArchive(file, snapshot, { at, dataKey: dataKey.toString('base64url') }, passphrase)
    print(`Backed up ${data}, as of ${at}, to ${file}. Nothing opens it without the passphrase.`)
  } catch (error) {
    if (isDamage(error)) throw offerRestore(data)
    const code = errorCode(error)
    throw code ? new Refusal(`Cannot back up ${data} to ${file} (${code}).`) : error
  } finally {
    rmSync(snapshot, { force: true })
  }
}
