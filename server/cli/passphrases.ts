import { isUtf8 } from 'node:buffer'
import { readFileSync, statSync } from 'node:fs'
import { markedText } from '../../shared/base/marked-text.ts'
import { errorCode, Refusal } from '../base/errors.ts'
import type { VaultSecrets } from '../store/vault/wrapping.ts'

const MAX_FILE_BYTES = 65_536

function readSecret(variable: string, file: string): string {
  let bytes: Buffer
  try {
    const stats = statSync(file)
    if (stats.size > MAX_FILE_BYTES || stats.isCharacterDevice()) {
      throw new Refusal(`${variable} must name a file of at most ${MAX_FILE_BYTES} bytes.`)
    }
    bytes = readFileSync(file)
  } catch (error) {
    if (error instanceof Refusal) throw error
    throw new Refusal(`${variable} names "${file}", which cannot be read (${errorCode(error)}).`)
  }
  // An editor or `echo` may add a byte-order mark, a space or a line end, and the passphrase must stay the same.
  const isUtf16 = ['fffe', 'feff'].includes(bytes.toString('hex', 0, 2))
  if (isUtf16) return markedText(bytes).trimEnd()
  return isUtf8(bytes) ? new TextDecoder().decode(bytes).trimEnd() : bytes.toString('base64')
}

export function secret(env: NodeJS.ProcessEnv, prefix: string): string | undefined {
  const [direct, byFile] = [`${prefix}_PASSPHRASE`, `${prefix}_FILE`]
  const file = env[byFile]
  if (file !== undefined && env[direct] !== undefined)
    throw new Refusal(`Set ${direct} or ${byFile}, not both.`)
  const passphrase = file === undefined ? env[direct] : readSecret(byFile, file)
  if (passphrase === '') throw new Refusal(`The passphrase in ${file ?? direct} is empty.`)
  return passphrase
}

export function passphrasesFrom(env: NodeJS.ProcessEnv): VaultSecrets {
  return { passphrase: secret(env, 'GATEHOUSE_KEY'), oldPassphrase: secret(env, 'GATEHOUSE_OLD_KEY') }
}
