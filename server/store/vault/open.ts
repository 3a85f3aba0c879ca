import { randomBytes } from 'node:crypto'
import { dirname, join } from 'node:path'
import type { KeyProtection } from '../../../shared/credentials/keys.ts'
import { Refusal } from '../../base/errors.ts'
import type { Log } from '../../base/log.ts'
import { LocalSetting } from '../local-setting.ts'
import type { Store } from '../store.ts'
import { decrypt, encrypt, KEY_BYTES } from './cipher.ts'
import { KEY_FILE, readKeyFile, type StoredKey, writeKeyFile } from './key-file.ts'
import { sealPlaintext, sealStoredWebhooks, wipeTraces } from './plaintext.ts'
import { Vault } from './vault.ts'
import { unwrap, type VaultSecrets, wrap } from './wrapping.ts'

export interface VaultOptions extends VaultSecrets {
  /** From `Vault.exportDataKey`. It takes the place of the folder's key file. */
  dataKey?: string
  log?: Log
}

async function protectionOf({ protection }: StoredKey, { keychain }: VaultSecrets): Promise<KeyProtection> {
  if (protection !== 'none') return protection
  return keychain && !(await keychain.isUnattended()) ? 'no-keychain' : 'key-file'
}

/** Writes nothing until the data key has proved to be this database's. */
export async function openVault(store: Store, options: VaultOptions = {}): Promise<Vault> {
  const file = join(dirname(store.file), KEY_FILE)
  const proof = new LocalSetting<string>(store, 'data-key-proof')
  const known = proof.get()
  let stored = options.dataKey === undefined ? readKeyFile(file) : undefined
  if (known && !stored && options.dataKey === undefined) {
    throw new Refusal(
      `${file} is missing. It opens this folder's private keys: put it back beside the database.`,
    )
  }

  const given =
    options.dataKey === undefined ? randomBytes(KEY_BYTES) : Buffer.from(options.dataKey, 'base64url')
  const { dataKey, stale } = stored ? await unwrap(stored, options) : { dataKey: given, stale: true }
  if (dataKey.length !== KEY_BYTES || (known && !decrypt(dataKey, known))) {
    throw new Refusal(
      stored
        ? `${file} does not belong to the database beside it. Put back the one that does.`
        : 'That data key does not belong to this database.',
    )
  }

  if (stale || !stored) {
    const wrapped = await wrap(dataKey, options)
    if (wrapped.key !== stored?.key) writeKeyFile(file, wrapped)
    stored = wrapped
  }
  const vault = new Vault(dataKey, await protectionOf(stored, options))
  if (!known) {
    store.transaction(() => {
      sealPlaintext(store, vault)
      proof.set(encrypt(dataKey, Buffer.from('Gatehouse')))
    })
  }
  sealStoredWebhooks(store, vault)
  wipeTraces(store, options.log)
  return vault
}
