import { execFile } from 'node:child_process'
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { restore } from '../../../../server/operations/backups/restore.ts'
import { Shelf } from '../../../../server/store/snapshots/shelf.ts'
import { reading } from '../../../../server/store/snapshots/snapshot.ts'
import { apiOf } from '../../../support/api.ts'
import {
  bePatient,
  cabledKiosk,
  doorAt,
  eventually,
  idOf,
  join as joinVenue,
  settled,
  startVenue,
} from '../../../support/fleet.ts'
import { forkKiosk, scratchFolder, startKiosk } from '../../../support/kiosk.ts'
import { commandEntry } from '../../../support/server-process.ts'

const PASSPHRASE = 'correct horse battery'

function gatehouse(...args) {
  const env = { ...process.env, GATEHOUSE_BACKUP_PASSPHRASE: PASSPHRASE }
  return new Promise((resolve) =>
    execFile(process.execPath, [commandEntry(), ...args], { env }, (error, stdout, stderr) =>
      resolve({ code: error?.code ?? 0, stdout, stderr }),
    ),
  )
}

async function allocate({ parts }, subject) {
  return parts.ownLists.allocate('main', await parts.signers.current('main', 'credentials'), { subject })
}

async function restoreOwn({ data, stop }, { id }) {
  await stop()
  return restore({ data, file: Shelf.of(data).pathOf(id) })
}

test('a file carries a running kiosk to another machine, which reuses nothing', async () => {
  bePatient()
  const old = await startKiosk()
  const [entered, waiting] = [await old.event.issue(), await old.event.issue()]
  await old.event.scan(entered.code)
  const { uri } = await allocate(old, 'before')
  const file = join(scratchFolder(), 'door.gatehouse-backup')
  expect(await gatehouse('backup', '--data', old.data, file)).toMatchObject({ code: 0, stderr: '' })
  const later = await old.event.issue()
  const bytes = readFileSync(file)
  expect(bytes.includes('Lovelace')).toBe(false)

  const data = join(scratchFolder(), 'data')
  const changed = (at, byte = bytes[at] ^ 1) => Buffer.from(bytes).fill(byte, at, at + 1)
  for (const [content, cause, passphrase = PASSPHRASE] of [
    [bytes, 'passphrase does not open', 'another one'],
    [bytes.subarray(0, -20), 'cut off'],
    [changed(5000), 'altered'],
    [changed(20), 'altered'],
    [changed(17, 2), 'newer version'],
    ['name,email', 'not a Gatehouse backup'],
  ]) {
    writeFileSync(`${file}.bad`, content)
    await expect(restore({ data, file: `${file}.bad`, passphrase: async () => passphrase })).rejects.toThrow(
      cause,
    )
    expect(existsSync(data)).toBe(false)
  }
  await expect(restore({ data: old.data, file })).rejects.toThrow('Another Gatehouse')
  expect((await gatehouse('restore', '--data', data, file)).stdout).toContain('may have lost')

  const kiosk = await startKiosk({ data, publicUrl: old.parts.publicUrl() })
  const door = doorAt(kiosk, old.event)
  expect((await door.scan(entered.code)).decision).toBe('deny')
  for (const { code } of [waiting, later]) expect((await door.scan(code)).decision).toBe('admit')
  expect(idOf(kiosk)).not.toBe(idOf(old))
  expect((await allocate(kiosk, 'after')).uri).not.toBe(uri)
  expect(kiosk.parts.offers.ofSubject('main', waiting.id)).toBeUndefined()
  expect((await apiOf(kiosk.url, old.api.token).call('GET', '/v1/backups')).status).toBe(401)
  const { restored } = await kiosk.api.get('/v1/backups')
  expect(kiosk.logged.join()).toContain(`from ${restored.from} to ${restored.until}`)
  await kiosk.api.delete('/v1/backups/lost-period')
  expect(await kiosk.api.get('/v1/backups/lost-period')).toEqual({ restored: null })

  // Its earlier journal goes with it into a venue.
  const other = await cabledKiosk()
  await joinVenue(kiosk, other)
  await eventually(() => other.parts.store.get('SELECT 1 FROM passes WHERE id = ?', entered.id)).toBeTruthy()
})

test('a restored host joins its venue again, and gets back what it lost', async () => {
  const [host, other] = await startVenue()
  const backup = await host.api.post('/v1/backups')
  const pass = await host.door.issue()
  await host.door.scan(pass.code)
  await settled(host, other)
  expect((await restoreOwn(host, backup)).lost.wasInVenue).toBe(true)

  const back = await cabledKiosk({ data: host.data })
  const door = doorAt(back, host.event)
  expect(back.parts.fleet.syncStatus).toBe('alone')
  const meanwhile = await door.issue()
  await joinVenue(back, other)
  await settled(back, other)
  await eventually(() => [back, other].map(({ parts }) => parts.fleet.syncStatus)).toEqual([
    'together',
    'together',
  ])
  expect(other.parts.fleet.directory.holderOf('host')).toBe(idOf(back))
  expect(other.parts.fleet.members.isActive(idOf(host))).toBe(true)
  expect((await door.scan(pass.code)).decision).toBe('deny')
  expect((await other.door.scan(meanwhile.code)).decision).toBe('admit')

  await other.api.post(`/v1/venue/kiosks/${idOf(host)}/removal`, { passes: 'keep' })
  expect((await other.door.scan((await door.issue()).code)).decision).toBe('admit')
})

test('damage is found by the real process, kept aside, and mended by the command that it names', async () => {
  const first = await startKiosk()
  const { data, event } = first
  const pass = await event.issue()
  const backup = await first.api.post('/v1/backups')
  await first.stop()
  const file = join(data, 'gatehouse.db')
  const whole = readFileSync(file)
  const page = reading(file, (db) =>
    db.prepare("SELECT rootpage FROM sqlite_schema WHERE name = 'mailed_passes'").pluck().get(),
  )
  async function expectOffer() {
    const { code, stderr } = await gatehouse('serve', '--data', data, '--port', '0')
    expect(code).toBe(1)
    expect(stderr.replaceAll(data, 'DATA')).toMatch(
      new RegExp(`^.*is damaged.*${backup.at}.*gatehouse restore --data "?DATA"? --latest\n$`),
    )
  }
  for (const content of [Buffer.from(whole).fill(0xff, 0, 100), Buffer.alloc(0)]) {
    writeFileSync(file, content)
    await expectOffer()
    expect(readFileSync(file).equals(content)).toBe(true)
  }

  // No start reads this table, so only the full check can find it.
  writeFileSync(file, Buffer.from(whole).fill(0xff, (page - 1) * 4096, page * 4096))
  const running = await forkKiosk({ data })
  const health = async () => (await running.anonymous.call('GET', '/health')).status
  await expect.poll(health, { timeout: 30_000, interval: 250 }).toBe(503)
  const { body } = await running.api.call('POST', `/v1/locks/${event.lockId}/scans`, { code: pass.code })
  expect(JSON.stringify(body)).toContain('storage_error')
  await running.stop()
  await expectOffer()

  const damaged = readFileSync(file)
  expect((await gatehouse('restore', '--data', data, '--latest')).stdout).toContain(`from ${backup.at}`)
  const aside = readdirSync(data).find((name) => name.startsWith('kept-aside'))
  expect(readFileSync(join(data, aside, 'gatehouse.db')).equals(damaged)).toBe(true)
  expect((await doorAt(await startKiosk({ data }), event).scan(pass.code)).decision).toBe('admit')
})

test('damage that a scan runs into puts the door out of service for good', async () => {
  const { data, event, stop } = await startKiosk()
  const pass = await event.issue()
  await stop()
  const file = join(data, 'gatehouse.db')
  const page = reading(file, (db) =>
    db.prepare("SELECT rootpage FROM sqlite_schema WHERE name = 'verdicts_by_pass'").pluck().get(),
  )
  writeFileSync(file, readFileSync(file).fill(0xff, (page - 1) * 4096, page * 4096))
  const { api, parts, logged } = await startKiosk({ data })
  const { body } = await api.call('POST', `/v1/locks/${event.lockId}/scans`, { code: pass.code })
  expect(JSON.stringify(body)).toContain('storage_error')
  expect(parts.store.isWritable()).toBe(false)
  expect(logged.join()).toContain('gatehouse restore --data')
})
