import { createInterface } from 'node:readline/promises'
import { Writable } from 'node:stream'
import { MIN_PASSPHRASE_LENGTH } from '../../shared/operations/backups.ts'
import { Refusal } from '../base/errors.ts'
import { secret } from './passphrases.ts'

async function ask(question: string): Promise<string> {
  if (!process.stdin.isTTY) {
    throw new Refusal(
      "Give the backup's passphrase in GATEHOUSE_BACKUP_PASSPHRASE, or name its file in GATEHOUSE_BACKUP_FILE.",
    )
  }
  const unseen = new Writable({ write: (_chunk, _encoding, done) => done() })
  const terminal = createInterface({ input: process.stdin, output: unseen, terminal: true })
  process.stderr.write(question)
  try {
    return await terminal.question('')
  } catch {
    throw new Refusal('No passphrase was given.')
  } finally {
    terminal.close()
    process.stderr.write('\n')
  }
}

export async function backupPassphrase({ isNew = false } = {}): Promise<string> {
  const given = secret(process.env, 'GATEHOUSE_BACKUP')
  const passphrase = given ?? (await ask("The backup's passphrase: "))
  if (!isNew) return passphrase
  if (passphrase.length < MIN_PASSPHRASE_LENGTH)
    throw new Refusal(`The passphrase needs at least ${MIN_PASSPHRASE_LENGTH} characters.`)
  if (given === undefined && passphrase !== (await ask('Once more: ')))
    throw new Refusal('The two passphrases differ.')
  return passphrase
}
