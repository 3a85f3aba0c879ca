import { join, resolve } from 'node:path'
import { errorCode, Refusal } from '../base/errors.ts'

export const DATABASE_FILE = 'gatehouse.db'
/** A server that finds damage leaves this file. While it exists, each start checks every page first. */
export const DAMAGE_MARK = 'gatehouse.damaged'

export function isDamage(error: unknown): boolean {
  return /^SQLITE_(CORRUPT|NOTADB)/.test(errorCode(error) ?? '')
}

/** Its message says what to do. */
export class DamagedDatabase extends Refusal {
  readonly backupAt: string | undefined

  constructor(
    data: string,
    backupAt: string | undefined,
    state = 'is damaged or is not a Gatehouse database',
  ) {
    const folder = resolve(data)
    const command = `gatehouse restore --data ${/^[\w/.:-]+$/.test(folder) ? folder : `"${folder}"`}`
    const offer = backupAt
      ? `The newest good backup is from ${backupAt}. To restore it, keeping what is there aside, run: ${command} --latest`
      : `The folder has no good backup. If you have a backup file, run: ${command} FILE`
    super(`${join(data, DATABASE_FILE)} ${state}. ${offer}`)
    this.backupAt = backupAt
  }
}
