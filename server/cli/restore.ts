import { parseArgs } from 'node:util'
import { errorCode, Refusal } from '../base/errors.ts'
import { describeLoss } from '../store/snapshots/lost-period.ts'
import { restore } from '../operations/backups/restore.ts'
import { newestGoodBackup } from '../store/snapshots/offer.ts'
import { Shelf } from '../store/snapshots/shelf.ts'
import { backupPassphrase } from './backup-passphrase.ts'
import { findParent } from './parent.ts'
import { passphrasesFrom } from './passphrases.ts'
import { print } from './terminal.ts'

function latestIn(data: string): string {
  const backup = newestGoodBackup(data)
  if (!backup) throw new Refusal(`${data} has no good backup. Name a backup file instead of --latest.`)
  return Shelf.of(data).pathOf(backup.id)
}

export async function run(args: string[]): Promise<void> {
  const options = { data: { type: 'string' }, latest: { type: 'boolean' } } as const
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true })
  const { data, latest } = values
  if (!data || positionals.length !== (latest ? 0 : 1))
    throw new Refusal('Use "restore --data DIR FILE" or "restore --data DIR --latest".')
  const file = positionals[0] ?? latestIn(data)
  const secrets = passphrasesFrom(process.env)
  const { lost, keptAside } = await restore({ data, file, secrets, passphrase: backupPassphrase }).catch(
    (error: unknown) => {
      const code = errorCode(error)
      throw code ? new Refusal(`Cannot restore ${file} into ${data} (${code}).`) : error
    },
  )
  const lines = [
    `Restored ${file} into ${data}.`,
    describeLoss(lost),
    'Staff must sign in again. Wallet offers that were still open have ended: the desk makes new ones.',
    keptAside && `What was there is kept in ${keptAside}.`,
  ]
  print(lines.filter(Boolean).join('\n'))
  findParent()?.send({ type: 'restored' })
}
