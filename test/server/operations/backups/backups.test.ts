import { readdirSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import Database from 'better-sqlite3'
import { expect, test } from 'vitest'
import { Backups } from '../../../../server/operations/backups/backups.ts'
import { door } from '../../../../server/store/migrations/001-door.ts'
import { openStore } from '../../../../server/store/open.ts'
import { needRoom } from '../../../../server/store/snapshots/files.ts'
import { Shelf } from '../../../../server/store/snapshots/shelf.ts'
import { reading } from '../../../../server/store/snapshots/snapshot.ts'
import { DAY, HOUR } from '../../../../shared/base/clock.ts'
import { scratchFolder, startKiosk } from '../../../support/kiosk.ts'

const passphrase = 'correct horse battery'

test('a backup is made while the door is open, and copied to a second folder', async () => {
  const { api, event, data } = await startKiosk()
  const stick = scratchFolder()
  const schedule = { everyMinutes: 15, keep: 2, secondFolder: stick }
  const refusal = async (body) => (await api.call('PUT', '/v1/backups/schedule', body)).body.message
  expect(await refusal(schedule)).toMatch(/^passphrase/)
  expect(await refusal({ ...schedule, passphrase, secondFolder: join(stick, 'no') })).toMatch(/^secondFolder/)
  await api.put('/v1/backups/schedule', { ...schedule, passphrase })

  const pass = await event.issue()
  const [backup, verdict] = await Promise.all([api.post('/v1/backups'), event.scan(pass.code)])
  expect(verdict.decision).toBe('admit')
  expect(await api.get('/v1/backups')).toMatchObject({ items: [backup], schedule, problem: null })
  const file = Shelf.of(data).pathOf(backup.id)
  expect(reading(file, (db) => db.prepare('SELECT id FROM passes').all())).toEqual([{ id: pass.id }])
  expect(statSync(file).size).toBe(backup.bytes)
  // Windows has no such modes: there the user's profile folder keeps others out.
  if (process.platform !== 'win32') expect(statSync(file).mode & 0o777).toBe(0o600)
  expect(readdirSync(stick, { recursive: true }).at(-1)).toContain(`${backup.id}.gatehouse-backup`)

  rmSync(stick, { recursive: true })
  await api.post('/v1/backups')
  expect(await api.get('/v1/backups')).toMatchObject({ items: [{}, {}], problem: 'second_folder_failed' })
  expect((await api.call('POST', '/v1/backups/..%2Fgatehouse/download', { passphrase })).status).toBe(404)
})

test('the schedule makes one an hour, and only after a change', async () => {
  const { parts, event, advance } = await startKiosk()
  const backups = new Backups({ ...parts, prepare: async () => undefined })
  const count = () => backups.tend().then(() => backups.overview().items.length)
  expect(await count()).toBe(1)
  await event.issue()
  expect(await count()).toBe(1)
  advance(HOUR)
  expect(await count()).toBe(2)
  advance(HOUR)
  expect(await count()).toBe(2)
})

test('backups go by number, by age and for room, but never the newest', () => {
  const shelf = new Shelf(scratchFolder())
  const kinds = () => shelf.list().map(({ kind }) => kind)
  for (const kind of ['manual', 'scheduled', 'scheduled', 'scheduled', 'scheduled'])
    writeFileSync(shelf.pathOf(shelf.newId(DAY, kind)), '')
  shelf.prune(3, 2 * DAY)
  expect(kinds()).toEqual(['scheduled', 'scheduled', 'scheduled', 'manual'])
  expect(() => needRoom(shelf.folder, 2 ** 60, () => shelf.dropOldest())).toThrow('no room')
  expect(kinds()).toEqual(['scheduled', 'manual'])
  shelf.prune(3, 32 * DAY)
  expect(kinds()).toEqual(['scheduled'])
})

test('a database is backed up before it is migrated', () => {
  const data = scratchFolder()
  new Database(join(data, 'gatehouse.db')).exec(`${door}; PRAGMA user_version = 1`).close()
  openStore(data).close()
  openStore(data).close()
  const shelf = Shelf.of(data)
  expect(shelf.list()).toMatchObject([{ kind: 'migration' }])
  expect(reading(shelf.pathOf(shelf.list()[0].id), (db) => db.pragma('user_version'))).toEqual([
    { user_version: 1 },
  ])
})
