import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, readdirSync, writeFileSync, readFileSync } from 'node:fs'
import { request } from 'node:http'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import Database from 'better-sqlite3'
import { expect, onTestFinished, test } from 'vitest'
import { readArchive, writeArchive } from '../../../../server/operations/backups/archive.ts'
import { MAX_BACKUP_UPLOAD_BYTES } from '../../../../shared/operations/backups.ts'
import { apiOf } from '../../../support/api.ts'
import { scratchFolder, startKiosk } from '../../../support/kiosk.ts'
import { commandEntry } from '../../../support/server-process.ts'
import { linkToken, SETUP, setUp } from '../../../support/venue.ts'

const passphrase = 'correct horse battery'

async function backedUpVenue() {
  const old = await startKiosk()
  await setUp(old)
  const [inside, waiting] = [await old.event.issue(), await old.event.issue()]
  await old.event.scan(inside.code)
  const { id } = await old.api.post('/v1/backups')
  const { bytes } = await old.api.call('POST', `/v1/backups/${id}/download`, { passphrase })
  return { bytes, inside, waiting, lockId: old.event.lockId }
}

async function installerAt(link) {
  const { origin } = new URL(link)
  return apiOf(origin, (await apiOf(origin).post('/auth/link', { token: linkToken(link) })).token)
}

async function open(installer, bytes, typed = passphrase) {
  await installer.put('/v1/setup/backup', bytes)
  return (await installer.call('POST', '/v1/setup/backup/contents', { passphrase: typed })).body
}

function withNewerDatabase(bytes) {
  const [file, snapshot] = ['file', 'db'].map((name) => join(scratchFolder(), name))
  writeFileSync(file, bytes)
  const manifest = readArchive(file, snapshot, passphrase)
  new Database(snapshot).exec('PRAGMA user_version = 9999').close()
  writeArchive(file, snapshot, manifest, passphrase)
  return readFileSync(file)
}

test('`gatehouse serve` alone comes back as the restored venue, once for a double click', async () => {
  const { bytes, inside, waiting, lockId } = await backedUpVenue()
  const data = scratchFolder()
  const child = spawn(process.execPath, [commandEntry(), 'serve', '--data', data, '--port', '0'], {
    env: { ...process.env, GATEHOUSE_KEY_PASSPHRASE: 'the new computer’s own' },
  })
  const exited = once(child, 'exit')
  onTestFinished(async () => void (child.kill('SIGKILL'), await exited))
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]()
  const printed = async () => (await lines.next()).value.split(' ').at(-1)
  const [url, link] = [await printed(), await printed()]
  const installer = await installerAt(link)

  const { id, ...contents } = await open(installer, bytes)
  expect(contents).toMatchObject({ venueName: SETUP.venueName, events: 2, passes: 2 })
  expect((await apiOf(url).get('/auth/state')).setUp).toBe(false)
  await Promise.any([1, 2].map(() => installer.post('/v1/setup/restore', { id })))
  expect(await printed()).toBe(url)

  const { token } = await apiOf(url).post('/auth/login', { name: 'admin', password: SETUP.password })
  const scan = async ({ code }) =>
    (await apiOf(url, token).post(`/v1/locks/${lockId}/scans`, { code })).reason
  expect([await scan(inside), await scan(waiting)]).toEqual(['already_used', 'ok'])
  expect((await installer.call('POST', '/v1/setup/restore', { id })).status).toBe(401)
  expect(readdirSync(data).filter((name) => /^(kept-aside|setup-restore)/.test(name))).toHaveLength(1)
  child.kill()
  expect(await exited).toEqual([0, null])
})

test('a bad file, another caller and a late call are refused, and change nothing', async () => {
  const { bytes } = await backedUpVenue()
  const fresh = await startKiosk()
  const chosen = []
  fresh.restoreChosen.listen((folder) => chosen.push(folder))
  const installer = await installerAt(fresh.newLink())
  const errorsOf = async (api, id) => [
    (await api.call('PUT', '/v1/setup/backup', bytes.subarray(0, 99))).body.error,
    (await api.call('POST', '/v1/setup/backup/contents', { passphrase })).body.error,
    (await api.call('POST', '/v1/setup/restore', { id })).body.error,
  ]

  const earlier = await open(installer, bytes)
  for (const [content, error, typed] of [
    [bytes, 'wrong_password', 'another one'],
    [bytes.subarray(0, -20), 'file_cut_off'],
    [Buffer.from(bytes).fill(2, 17, 18), 'file_too_new'],
    [withNewerDatabase(bytes), 'file_too_new'],
    [Buffer.from('name,email\n'), 'unreadable_file'],
  ])
    expect((await open(installer, content, typed)).error).toBe(error)
  expect((await installer.call('POST', '/v1/setup/restore', { id: earlier.id })).status).toBe(404)

  const headers = {
    authorization: `Bearer ${installer.token}`,
    'content-type': 'application/octet-stream',
    'content-length': MAX_BACKUP_UPLOAD_BYTES + 1,
  }
  const huge = request(`${fresh.url}/v1/setup/backup`, { method: 'PUT', headers })
  huge.write('Gatehouse')
  expect((await once(huge, 'response'))[0].statusCode).toBe(413)
  huge.destroy()

  await installer.put('/v1/setup/backup', bytes)
  const twice = await Promise.all(
    [1, 2].map(() => installer.call('POST', '/v1/setup/backup/contents', { passphrase })),
  )
  expect(twice.map(({ status }) => status).sort()).toEqual([200, 409])
  const { id } = twice.find(({ status }) => status === 200).body
  expect(await errorsOf(fresh.anonymous, id)).toEqual(Array(3).fill('unauthorized'))
  expect(await errorsOf(fresh.api, id)).toEqual(Array(3).fill('forbidden'))
  await setUp(fresh)
  expect(await errorsOf(installer, id)).toEqual(Array(3).fill('already_set_up'))
  expect(chosen).toEqual([])
  expect(existsSync(join(fresh.data, 'setup-restore'))).toBe(false)
})
