import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { SafeStorage } from 'electron'
import type { KeychainAnswer, KeychainQuestion } from '../shared/shell.ts'

export interface Desktop {
  safeStorage: Pick<
    SafeStorage,
    'isAsyncEncryptionAvailable' | 'getSelectedStorageBackend' | 'encryptStringAsync' | 'decryptStringAsync'
  >
  platform: NodeJS.Platform
  /** Electron's `userData`. */
  profile: string
}

// On Linux, Chromium marks with this what it has encrypted under its built-in, public password.
const BUILT_IN_PASSWORD = 'v10'

/** On Windows Chromium keeps its own key in the profile, and saves it late. A power cut before that would lose it. */
function hasSavedItsKey(profile: string): boolean {
  return readFileSync(join(profile, 'Local State'), 'utf8').includes('"encrypted_key"')
}

async function backend({ safeStorage, platform, profile }: Desktop): Promise<string | undefined> {
  if (!(await safeStorage.isAsyncEncryptionAvailable())) return undefined
  if (platform === 'darwin') return 'Keychain'
  if (platform === 'win32') return hasSavedItsKey(profile) ? 'DPAPI' : undefined
  const selected = safeStorage.getSelectedStorageBackend()
  return selected === 'basic_text' || selected === 'unknown' ? undefined : selected
}

async function wrap({ safeStorage, platform }: Desktop, text: string): Promise<string | undefined> {
  const wrapped = await safeStorage.encryptStringAsync(text)
  if (platform === 'linux' && wrapped.toString('latin1').startsWith(BUILT_IN_PASSWORD)) return undefined
  return wrapped.toString('base64')
}

async function unwrap({ safeStorage }: Desktop, wrapped: string): Promise<string> {
  return (await safeStorage.decryptStringAsync(Buffer.from(wrapped, 'base64'))).result
}

/** Only the main process can reach `safeStorage`. The server knows what a refusal means, and says what to do. */
export async function answerKeychain(
  desktop: Desktop,
  { ask, text }: KeychainQuestion,
): Promise<KeychainAnswer> {
  const result = await { backend, wrap, unwrap }[ask](desktop, text).catch(() => undefined)
  return { type: 'keychain', result }
}
