import { randomBytes, scrypt } from 'node:crypto'
import { Refusal } from '../../base/errors.ts'
import { decrypt, encrypt, KEY_BYTES } from './cipher.ts'
import type { StoredKey } from './key-file.ts'

const SCRYPT = { N: 2 ** 17, r: 8, p: 1, maxmem: 256 * 1024 * 1024 }

/** The operating system's store of secrets, which only the desktop app can reach. */
export interface Keychain {
  /** True where the door must open by itself at a time when the keychain is still locked. */
  isUnattended(): Promise<boolean>
  /** Returns undefined if no backend gives real protection. */
  backend(): Promise<string | undefined>
  /** `wrap` and `unwrap` return undefined if the keychain refuses. */
  wrap(text: string): Promise<string | undefined>
  unwrap(wrapped: string): Promise<string | undefined>
}

export interface VaultSecrets {
  passphrase?: string
  /** Opens the data key once more, so that it can move to another protection. */
  oldPassphrase?: string
  keychain?: Keychain
}

function stretch(passphrase: string, salt: string): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    scrypt(passphrase.normalize('NFKC'), salt, KEY_BYTES, SCRYPT, (error, key) =>
      error ? reject(error) : resolve(key),
    )
  })
}

/** Wraps the data key with the best protection that is available. */
export async function wrap(dataKey: Buffer, { passphrase, keychain }: VaultSecrets): Promise<StoredKey> {
  if (passphrase) {
    const salt = randomBytes(16).toString('base64url')
    return { protection: 'passphrase', salt, key: encrypt(await stretch(passphrase, salt), dataKey) }
  }
  const plain = dataKey.toString('base64url')
  const backend = (await keychain?.isUnattended()) ? undefined : await keychain?.backend()
  const key = backend && (await keychain?.wrap(plain))
  // The only readable copy is about to go, so the keychain must first show that it gives the key back.
  if (backend && key && (await keychain?.unwrap(key)) === plain)
    return { protection: 'keychain', backend, key }
  return { protection: 'none', key: plain }
}

async function fromKeychain(key: string, wrappedBy: string, keychain?: Keychain): Promise<Buffer> {
  if (!keychain) {
    throw new Refusal(
      "This folder's keys are protected by the system's keychain, which only the desktop app can open. To move them to a passphrase, start the app once with GATEHOUSE_KEY_PASSPHRASE set.",
    )
  }
  const plain = await keychain.unwrap(key)
  if (plain) return Buffer.from(plain, 'base64url')
  const backend = await keychain.backend()
  if (backend === wrappedBy || !/^(gnome|kwallet)/.test(wrappedBy)) {
    throw new Refusal(
      `The system's keychain (${wrappedBy}) did not open this folder's keys. Unlock it and allow Gatehouse to use it, as the same user on the same computer as before.`,
    )
  }
  throw new Refusal(
    `This folder's keys are protected by the keychain ${wrappedBy}, but this desktop offers ${backend ?? 'none'}. Unlock that keychain, and start Gatehouse with --password-store=${wrappedBy.replace('_', '-')}.`,
  )
}

/** `stale` means that the key may need wrapping again, because `secrets` offers another protection. */
export async function unwrap(
  stored: StoredKey,
  { passphrase, oldPassphrase, keychain }: VaultSecrets,
): Promise<{ dataKey: Buffer; stale: boolean }> {
  if (stored.protection === 'none') {
    return { dataKey: Buffer.from(stored.key, 'base64url'), stale: !!passphrase || !!keychain }
  }
  if (stored.protection === 'keychain') {
    const dataKey = await fromKeychain(stored.key, stored.backend, keychain)
    return { dataKey, stale: !!passphrase || !!(await keychain?.isUnattended()) }
  }
  for (const tried of [passphrase, oldPassphrase]) {
    const dataKey = tried && decrypt(await stretch(tried, stored.salt), stored.key)
    if (dataKey) return { dataKey, stale: tried !== passphrase }
  }
  throw new Refusal(
    passphrase || oldPassphrase
      ? "The passphrase does not open this folder's keys. To change it, give the former one in GATEHOUSE_OLD_KEY_PASSPHRASE."
      : "This folder's keys are protected by a passphrase. Set GATEHOUSE_KEY_PASSPHRASE, or name its file in GATEHOUSE_KEY_FILE.",
  )
}
