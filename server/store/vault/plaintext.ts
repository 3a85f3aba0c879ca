import { LocalSetting } from '../local-setting.ts'
import type { Store } from '../store.ts'
import type { Vault } from './vault.ts'

function wipeOwed(store: Store): LocalSetting<boolean> {
  return new LocalSetting(store, 'plaintext-wipe-owed')
}

/** Seals the secrets of a folder that has had no vault. */
export function sealPlaintext(store: Store, vault: Vault): void {
  const keys = store.all<{ id: string; plain: string }>('SELECT id, sealed AS plain FROM private_keys')
  for (const { id, plain } of keys)
    store.run('UPDATE private_keys SET sealed = ? WHERE id = ?', vault.seal(plain), id)
  if (keys.length > 0) wipeOwed(store).set(true)
}

export function wipeTraces(store: Store): void {
  if (!wipeOwed(store).get()) return
}
