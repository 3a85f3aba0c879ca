import { execFile } from 'node:child_process'
import * as fs from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { version } from '../../../server/base/version.ts'
import { checkOffsets } from '../../../server/operations/doctor/clock.ts'
import { checkScanners } from '../../../server/operations/doctor/doors.ts'
import { checkKiosks } from '../../../server/operations/doctor/kiosks.ts'
import { examineFolder, isInUse } from '../../../server/operations/doctor/offline.ts'
import { gistOf } from '../../../server/operations/doctor/phones.ts'
import { reportOf } from '../../../server/operations/doctor/report.ts'
import { checkCommits, checkSpace } from '../../../server/operations/doctor/storage.ts'
import { checkHttps } from '../../../server/operations/https/checks.ts'
import { Discovery } from '../../../server/scanners/discovery.ts'
import { DAY, HOUR } from '../../../shared/base/clock.ts'
import { CLIENT, newEvent } from '../../support/api.ts'
import { kioskWithClub } from '../../support/credential-door.ts'
import { eventually, heal, partition, settled, startVenue } from '../../support/fleet.ts'
import { listenTo, scratchFolder, startKiosk } from '../../support/kiosk.ts'
import { startRelayedVenue } from '../../support/relay.ts'
import { asFiles, newAuthority } from '../../support/tls.ts'

const codesOf = (findings) => findings.map(({ code }) => code)
const examine = async ({ api }) => codesOf((await api.get('/v1/doctor')).lines)
const having = (...codes) => expect.arrayContaining(codes)

function doctor(...args) {
  const env = { ...process.env, GATEHOUSE_CLIENT_SECRET: CLIENT.secret }
  return new Promise((resolve) =>
    execFile(process.execPath, ['server/cli/main.ts', 'doctor', ...args], { env }, (error, stdout) =>
      resolve({ status: error?.code ?? 0, stdout }),
    ),
  )
}

test('a kiosk in order, and the same as its lists, backup, clock and address go wrong', async () => {
  let isForwarded = true
  const kiosk = await kioskWithClub(
    { maxListAgeMinutes: 60 },
    {
      vault: { passphrase: 'correct horse' },
      publicUrl: 'http://door.test',
      fetch: () => (isForwarded ? fetch(`${kiosk.url}/health`) : Promise.reject(new Error('no route'))),
    },
  )
  const { api, advance, club, sync } = kiosk
  await newEvent(api, { timeZone: Intl.DateTimeFormat().resolvedOptions().timeZone })
  await api.post('/v1/backups')
  expect(await examine(kiosk)).toEqual(
    having('clock_ok', 'zone_ok', 'database_ok', 'backup_ok', 'lists_ok', 'address_ok', 'keys_ok'),
  )

  await newEvent(api, { timeZone: 'Pacific/Marquesas' })
  isForwarded = false
  delete club.pages['/list']
  advance(HOUR * 0.9)
  await sync()
  await listenTo(kiosk, '/v1/scanners/live-test')
  expect(await examine(kiosk)).toEqual(
    having('zone_differs', 'lists_ageing', 'scanners_testing', 'address_dead', 'certificate_none'),
  )

  const ask = () => kiosk.anonymous.call('GET', '/v1/doctor', undefined, { 'x-api-key': CLIENT.secret })
  advance(2 * DAY)
  kiosk.parts.clockWatch.check()
  advance(-HOUR)
  const { body } = await ask()
  expect(codesOf(body.lines)).toEqual(having('clock_set_back', 'backup_old', 'lists_stale'))
  expect(body.result).toBe('failed')
  for (const { result, text, fix } of body.lines) {
    expect(!!fix).toBe(result !== 'ok')
    expect(`${text} ${fix}`).not.toContain('{')
  }
})

test('the command asks a running server, even one that cannot write, and exits with 1 on a failure', async () => {
  const { url, data, parts } = await startKiosk()
  const good = await doctor('--url', url)
  expect(good).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/WARNING {2}There is no backup yet.\n +Fix: /),
  })

  // SQLite refuses every write from here on.
  parts.store.whenWritable(() => parts.store.run('PRAGMA query_only = ON'))
  const { status, stdout } = await doctor('--url', url, '--data', data, '--json')
  expect(status).toBe(1)
  expect(codesOf(JSON.parse(stdout).lines)).toEqual(having('not_writable', 'address_local', 'keys_open'))
})

test('a stopped kiosk is checked and left as it was, and its damage is found', async () => {
  const { data, stop } = await startKiosk()
  await stop()
  const file = join(data, 'gatehouse.db')
  const contents = () =>
    fs.globSync('gatehouse*', { cwd: data }).map((name) => {
      const { size, mtimeMs } = fs.statSync(join(data, name))
      return [name, size, mtimeMs]
    })
  const before = contents()
  expect(isInUse(data)).toBe(false)
  const { lines } = await examineFolder(data, Date.now())
  expect(codesOf(lines)).toEqual(having('clock_ok', 'folder_ok', 'database_ok', 'not_running', 'keys_open'))
  expect(contents()).toEqual(before)

  fs.writeFileSync(file, fs.readFileSync(file).fill(0xff, 8192, 40_960))
  fs.rmSync(join(data, 'gatehouse.key'))
  const damaged = await examineFolder(data, Date.now() - DAY)
  expect(codesOf(damaged.lines)).toEqual(having('database_damaged', 'keys_lost', 'clock_set_back'))
  expect(() => examineFolder(scratchFolder(), Date.now())).toThrow('holds no Gatehouse data')
})

test('a kiosk that is cut off fails, and the double entry then waits to be seen', async () => {
  const kiosks = await startVenue(2)
  const { code } = await kiosks[0].door.issue()
  await settled(...kiosks)
  await partition(kiosks)
  for (const { door } of kiosks) await door.scan(code)
  expect(await examine(kiosks[1])).toEqual(having('kiosk_alone', 'entries_ok'))
  await heal(kiosks)
  await eventually(() => examine(kiosks[1])).toEqual(having('kiosk_ok', 'entries_unseen'))
  await newEvent(kiosks[1].api, { name: 'Spring Fair' })
  const { lines } = await kiosks[1].api.get('/v1/doctor')
  expect(lines.filter(({ code }) => code.startsWith('entries'))).toMatchObject([
    { eventId: kiosks[0].event.id, text: expect.stringContaining('Winter Ball'), count: 1 },
  ])
})

test('a search for scanners that works leaves no warning, also after one that failed', async () => {
  const loadHid = vi.fn(async () => ({ devicesAsync: async () => [] }))
  loadHid.mockRejectedValueOnce(new Error('no library'))
  const discovery = new Discovery(loadHid, { findScanners: async () => [] })
  for (const code of ['scanners_unavailable', 'scanners_none']) {
    await discovery.find([])
    expect(checkScanners({ items: [], unavailable: discovery.unavailable })).toEqual([{ code }])
  }
})

test('a relay that is cut off fails', async () => {
  const { relay, kiosks } = await startRelayedVenue()
  expect(await examine(kiosks[0])).toContain('relay_ok')
  relay.cable.cut()
  expect(await examine(kiosks[0])).toContain('relay_down')
})

test('a certificate is judged by its chain and its dates', async () => {
  const [{ api, url, parts }, authority] = [await startKiosk(), await newAuthority()]
  const { chain, key } = await authority.issue(['door.test'])
  await api.put('/v1/https/certificate', { files: asFiles(chain, key) })
  const subject = { url: `https://door.test:${new URL(url).port}`, instance: parts.network.instance }
  const gist = async (days, roots) => {
    const around = { lookUp: async () => ['127.0.0.1'], roots }
    return codesOf(gistOf(await checkHttps({ ...subject, now: Date.now() + days * DAY }, around)))
  }
  expect(await gist(0, [authority.root])).toEqual(['address_ok', 'certificate_ok'])
  expect(await gist(85, [authority.root])).toContain('certificate_expiring')
  expect(await gist(95, [authority.root])).toContain('certificate_dates')
  expect(await gist(0, undefined)).toContain('certificate_untrusted')
})

test('little space, a slow disk, and a check that throws', async () => {
  expect(codesOf([5e9, 5e8, 5e7].map(checkSpace))).toEqual(['space_ok', 'space_low', 'space_gone'])
  let now = 0
  const time = vi.spyOn(performance, 'now').mockImplementation(() => now)
  onTestFinished(() => time.mockRestore())
  const diskOf = (ms) => ({ run: () => (now += ms) })
  expect(await checkCommits(diskOf(3))).toEqual({ code: 'commit_ok', ms: 3 })
  expect(await checkCommits(diskOf(80))).toEqual({ code: 'commit_slow', ms: 80 })
  const report = await reportOf([['storage', 'space', () => fs.statfsSync(join(scratchFolder(), 'gone'))]], 0)
  expect(report).toMatchObject({ result: 'failed', lines: [{ code: 'unchecked', detail: 'ENOENT' }] })
})

test('scanners and other kiosks are judged by their state', () => {
  const items = ['ready', 'off', 'unplugged', 'failed'].map((state) => ({ name: state, state }))
  expect(codesOf(checkScanners({ items, unavailable: { hid: 'no library' }, testing: true })).join(' ')).toBe(
    'scanner_ok scanner_unplugged scanner_failed scanners_unavailable scanners_testing',
  )
  const contact = { version: version(), backlog: 0, awaited: 0, clockOffset: 0 }
  const other = (change) => ({ isConnected: true, contact: { ...contact, ...change } })
  const kiosks = [{}, other({ backlog: 500 }), other({ version: '0.0.1' }), other({ clockOffset: -HOUR })]
  const view = { standing: 'together', kiosks }
  expect(codesOf(checkKiosks(view))).toEqual(['kiosk_silent', 'kiosk_behind', 'kiosk_version', 'kiosk_ok'])
  expect(checkOffsets(view)).toEqual([{ code: 'clock_differs', ms: HOUR }])
  expect(checkKiosks({ standing: 'removed', kiosks })).toEqual([{ code: 'kiosk_removed' }])
})
