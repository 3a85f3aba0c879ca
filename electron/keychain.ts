import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import type { SafeStorage } from 'electron'
import type { KeychainAnswer, KeychainQuestion } from '../shared/venue/shell.ts'

export interface Desktop {
  safeStorage: Pick<
    SafeStorage,
    'isAsyncEncryptionAvailable' | 'getSelectedStorageBackend' | 'encryptStringAsync' | 'decryptStringAsync'
  >
  platform: NodeJS.Platform
  /** Electron's `userData`. */
  profile: string
  startsAtLogin?: boolean
}

/** A locked keychain answers only when someone types its password. */
const ANSWER_WITHIN_MS = 5_000

// On Linux, Chromium puts this prefix on what it has encrypted with its built-in, public password.
const BUILT_IN_PASSWORD = 'v10'

/** On Windows Chromium keeps its own key in the profile, and saves it late. A power cut before that would lose it. */
function hasSavedItsKey(profile: string): boolean {
  return readFileSync(join(profile, 'Local State'), 'utf8').includes('"encrypted_key"')
}

/** Automatic sign-in leaves a Linux keyring locked. Windows and macOS sign in with a stored password, which opens theirs. */
async function unattended({ platform, startsAtLogin }: Desktop): Promise<string | undefined> {
  return platform === 'linux' && startsAtLogin ? 'yes' : undefined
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

/** Only the main process can reach `safeStorage`. If it refuses, the server tells the user what to do. */
export async function answerKeychain(
  desktop: Desktop,
  { ask, text }: KeychainQuestion,
  withinMs = ANSWER_WITHIN_MS,
): Promise<KeychainAnswer> {
  const answer = { unattended, backend, wrap, unwrap }[ask](desktop, text).catch(() => undefined)
  // The server can start without storing its key in the keychain. It must wait for a key that is already stored there.
  const result = await (ask === 'unwrap'
    ? answer
    : Promise.race([answer, sleep(withinMs, undefined, { ref: false })]))
  return { type: 'keychain', result }
}
