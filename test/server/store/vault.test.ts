import { createPrivateKey } from 'node:crypto'
import { EventEmitter } from 'node:events'
import { copyFileSync, existsSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import Database from 'better-sqlite3'
import * as fc from 'fast-check'
import { expect, onTestFinished, test } from 'vitest'
import { answerKeychain } from '../../../electron/keychain.ts'
import { Refusal } from '../../../server/base/errors.ts'
import { keychainBehind } from '../../../server/cli/parent.ts'
import { passphrasesFrom } from '../../../server/cli/passphrases.ts'
import { door } from '../../../server/store/migrations/001-door.ts'
import { openStore } from '../../../server/store/open.ts'
import { openVault } from '../../../server/store/vault/open.ts'
import { hasOpenssl, makeChain, uploadOf } from '../../support/apple-chain.ts'
import { registeredKey } from '../../support/keys.ts'
import { scratchFolder, startKiosk } from '../../support/kiosk.ts'
import { newKey } from '../../support/other-issuer.ts'
import { receive } from '../../support/plain-wallet.ts'

const MAIL = {
  host: '127.0.0.1',
  port: 1,
  security: 'starttls',
  user: 'door',
  password: 'a mail secret',
  senderAddress: 'door@example.org',
}
const pemOf = (key) => key.export({ type: 'pkcs8', format: 'pem' })

function formsOf(key) {
  const { d } = key.export({ format: 'jwk' })
  return [d, Buffer.from(d, 'base64url'), pemOf(key).split('\n')[2]]
}

function foundIn(data, secrets) {
  const files = ['gatehouse.db', 'gatehouse.db-wal'].map((name) => join(data, name)).filter(existsSync)
  const bytes = Buffer.concat(files.map((file) => readFileSync(file)))
  return secrets.filter((secret) => bytes.includes(secret))
}

async function sealedFolder(options?) {
  const data = scratchFolder()
  const store = openStore(data)
  onTestFinished(() => store.close())
  const vault = await openVault(store, options)
  const sealed = vault.seal('secret')
  const file = join(data, 'gatehouse.key')
  const snapshot = () => [existsSync(file) && readFileSync(file), store.all('SELECT * FROM local_settings')]
  return {
    vault,
    file,
    async opens(secrets, protection) {
      const again = await openVault(store, secrets)
      expect([again.open(sealed), again.protection]).toEqual(['secret', protection])
      expect(readFileSync(file).includes(vault.exportDataKey())).toBe(/key-file|no-keychain/.test(protection))
    },
    async refuses(secrets, cause) {
      const before = snapshot()
      const refusal = await openVault(store, secrets).catch((error) => error)
      expect(refusal).toBeInstanceOf(Refusal)
      expect(refusal.message).toMatch(cause)
      expect(refusal.message).not.toContain('\n')
      expect(snapshot()).toEqual(before)
    },
  }
}

/** Both ends of the shell's messages, around a stand-in for `safeStorage`. */
function desktop(
  backend,
  {
    platform = 'linux',
    mark = 'v11',
    profile = '',
    forgets = false,
    locked = false,
    startsAtLogin = false,
  } = {},
) {
  const prefix = mark + backend
  const safeStorage = {
    isAsyncEncryptionAvailable: async () => true,
    getSelectedStorageBackend: () => backend,
    encryptStringAsync: async (text) => Buffer.from(prefix + text),
    async decryptStringAsync(bytes) {
      if (forgets || !`${bytes}`.startsWith(prefix)) throw new Error('Cannot decrypt')
      return { result: `${bytes}`.slice(prefix.length) }
    },
  }
  // It has put up its password prompt, and nobody is there.
  if (locked) for (const name of Object.keys(safeStorage)) safeStorage[name] = () => new Promise(() => {})
  const port = new EventEmitter()
  port.postMessage = async (question) =>
    port.emit('message', {
      data: await answerKeychain(
        { safeStorage, platform, profile, startsAtLogin },
        question,
        locked ? 20 : 30_000,
      ),
    })
  return { keychain: keychainBehind(port) }
}

test('what is sealed opens, and not after any change', async () => {
  const { vault, file } = await sealedFolder()
  if (process.platform !== 'win32') expect(statSync(file).mode & 0o777).toBe(0o600)
  await fc.assert(
    fc.property(fc.string({ unit: 'grapheme' }), fc.nat(), (text, at) => {
      const sealed = vault.seal(text)
      expect(vault.open(sealed)).toBe(text)
      expect(vault.seal(text)).not.toBe(sealed)
      const [format, body] = sealed.split('.')
      const bytes = Buffer.from(body, 'base64url')
      bytes[at % bytes.length] ^= 1
      expect(() => vault.open(`${format}.${bytes.toString('base64url')}`)).toThrow('damaged')
    }),
  )
})

test(
  'a passphrase is set, changed and removed, and a wrong one changes nothing',
  { timeout: 60_000 },
  async () => {
    const { opens, refuses } = await sealedFolder()
    await opens({ passphrase: 'Café' }, 'passphrase')
    await refuses({}, 'Set GATEHOUSE_KEY_PASSPHRASE')
    await opens({ passphrase: 'second', oldPassphrase: 'Café'.normalize('NFD') }, 'passphrase')
    await refuses({ passphrase: 'Café' }, 'does not open')
    await opens({ oldPassphrase: 'second' }, 'key-file')
  },
)

test(
  'the keychain takes over only where it protects, and its loss is explained',
  { timeout: 60_000 },
  async () => {
    const { opens, refuses } = await sealedFolder()
    await opens(desktop('basic_text'), 'no-keychain')
    await opens(desktop('gnome_libsecret', { mark: 'v10' }), 'no-keychain')
    await opens(desktop('gnome_libsecret', { forgets: true }), 'no-keychain')
    await opens(desktop('gnome_libsecret'), 'keychain')
    await refuses(desktop('kwallet6'), '--password-store=gnome-libsecret')
    await refuses(desktop('basic_text'), 'offers none')
    await refuses(desktop('gnome_libsecret', { forgets: true }), 'Unlock it')
    await refuses({}, 'only the desktop app')
    await opens({ ...desktop('gnome_libsecret'), passphrase: 'moving' }, 'passphrase')

    const profile = scratchFolder()
    const windows = desktop('', { platform: 'win32', mark: 'v10', profile })
    await opens({ ...windows, oldPassphrase: 'moving' }, 'no-keychain')
    writeFileSync(join(profile, 'Local State'), '{"os_crypt":{"encrypted_key":"…"}}')
    await opens(windows, 'keychain')
  },
)

test('a Linux door that starts at login opens while the keyring is locked', async () => {
  const { opens } = await sealedFolder()
  await opens(desktop('gnome_libsecret'), 'keychain')
  await opens(desktop('gnome_libsecret', { startsAtLogin: true }), 'key-file')
  await opens(desktop('gnome_libsecret', { startsAtLogin: true, locked: true }), 'key-file')

  await opens(desktop('gnome_libsecret', { locked: true }), 'no-keychain')
  await opens(desktop('gnome_libsecret'), 'keychain')
})

test('on macOS, start at login leaves the key in the keychain', async () => {
  const { opens } = await sealedFolder()
  await opens(desktop('', { platform: 'darwin', startsAtLogin: true }), 'keychain')
})

test('a lost key file is never replaced, except by the exported data key', async () => {
  const [{ vault, file, opens, refuses }, other] = [await sealedFolder(), await sealedFolder()]
  rmSync(file)
  await refuses({}, 'gatehouse.key is missing')
  writeFileSync(file, '{"protection":')
  await refuses({}, 'is damaged')
  copyFileSync(other.file, file)
  await refuses({ passphrase: 'new' }, 'does not belong')
  await refuses({ dataKey: other.vault.exportDataKey() }, 'does not belong')
  await opens({ dataKey: vault.exportDataKey() }, 'key-file')
  await opens({}, 'key-file')
})

test('a passphrase comes from the environment or a file', () => {
  const file = join(scratchFolder(), 'secret')
  // As PowerShell and cmd.exe save `echo open sesame > secret`.
  for (const saved of [Buffer.from('\uFEFFopen sesame\r\n', 'utf16le'), 'open sesame \r\n']) {
    writeFileSync(file, saved)
    expect(passphrasesFrom({ GATEHOUSE_KEY_FILE: file }).passphrase).toBe('open sesame')
  }
  writeFileSync(file, '\uFEFFopen sesame\r\n')
  expect(passphrasesFrom({ GATEHOUSE_KEY_FILE: file, GATEHOUSE_OLD_KEY_PASSPHRASE: 'old' })).toEqual({
    passphrase: 'open sesame',
    oldPassphrase: 'old',
  })
  expect(() => passphrasesFrom({ GATEHOUSE_KEY_FILE: file, GATEHOUSE_KEY_PASSPHRASE: 'x' })).toThrow(
    'not both',
  )
  expect(() => passphrasesFrom({ GATEHOUSE_KEY_PASSPHRASE: '' })).toThrow('is empty')
  expect(() => passphrasesFrom({ GATEHOUSE_KEY_FILE: `${file}s` })).toThrow('ENOENT')
})

test.skipIf(!hasOpenssl)("no private key or password is in the database's bytes", async () => {
  const { api, event, data, parts } = await startKiosk()
  const apple = makeChain()
  onTestFinished(apple.remove)
  await api.put('/v1/apple-wallet', uploadOf(['pass.pem', 'pass.key', 'wwdr.pem'].map(apple.read)))
  await api.put('/v1/mail', MAIL)
  await api.post('/keys', { ...(await registeredKey()).body, description: 'In the clear' })
  await receive((await event.issue()).offerUri)
  await event.challenge()

  const own = parts.store.all('SELECT id FROM private_keys').map(({ id }) => parts.keyring.privateKey(id))
  expect(own).toHaveLength(5)
  const secrets = [...own, createPrivateKey(apple.read('pass.key'))].flatMap(formsOf)
  expect(
    foundIn(data, [...secrets, MAIL.password, 'PRIVATE KEY', parts.vault.exportDataKey(), 'In the clear']),
  ).toEqual(['In the clear'])
})

test("an older folder's plaintext is sealed at the first start, and leaves no trace", async () => {
  const [before, data] = [scratchFolder(), scratchFolder()]
  const keys = Array.from({ length: 40 }, () => newKey().privateKey)
  const db = new Database(join(before, 'gatehouse.db'))
  db.exec(`PRAGMA journal_mode = WAL; PRAGMA user_version = 1; ${door}`)
  const insert = db.prepare("INSERT INTO private_keys VALUES (?, ?, 'credentials', ?)")
  keys.forEach((key, index) => insert.run(`key${index}`, index ? `tenant${index}` : 'main', pemOf(key)))
  db.pragma('wal_checkpoint(TRUNCATE)')
  const setting = db.prepare('INSERT INTO local_settings VALUES (?, ?)')
  setting.run('mail/main', JSON.stringify({ ...MAIL, sendOnIssue: false }))
  setting.run(
    'apple-wallet/main',
    JSON.stringify({ key: 'an Apple key', passTypeId: 'pass.example', teamId: 'TEAM', expiresAt: 1 }),
  )
  // As after a power cut, with the log still there.
  for (const name of ['gatehouse.db', 'gatehouse.db-wal']) copyFileSync(join(before, name), join(data, name))
  db.close()
  const secrets = [...keys.map((key) => pemOf(key).split('\n')[2]), MAIL.password, 'an Apple key']
  expect(foundIn(data, secrets)).toEqual(secrets)

  const { api, logged } = await startKiosk({ data })
  expect(foundIn(data, secrets)).toEqual([])
  expect(logged).toEqual([])
  expect(await api.get('/keys/key0')).toMatchObject({
    default: true,
    publicKey: { x: keys[0].export({ format: 'jwk' }).x },
  })
  expect((await api.get('/v1/mail')).settings).toMatchObject({ user: 'door', hasPassword: true })
  expect((await api.get('/v1/apple-wallet')).certificate.teamId).toBe('TEAM')
})
