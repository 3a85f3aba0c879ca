import { execFile } from 'node:child_process'
import { readdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { MAX_LIST_FILE_BYTES } from '../../../shared/credentials/status-lists.ts'
import { CLIENT } from '../../support/api.ts'
import { kioskWithClub, kioskWithDoor } from '../../support/credential-door.ts'
import { scratchFolder, startKiosk } from '../../support/kiosk.ts'
import { startSite } from '../../support/other-issuer.ts'

function gatehouse({ url }, args, { input = '', secret = CLIENT.secret } = {}) {
  const env = { ...process.env, GATEHOUSE_CLIENT_ID: CLIENT.id, GATEHOUSE_CLIENT_SECRET: secret }
  return new Promise((resolve) => {
    const child = execFile(
      process.execPath,
      ['server/cli/main.ts', ...args, '--url', url],
      { env },
      (_error, out, errors) =>
        resolve({ code: child.exitCode, out, errors: errors.split('\n').filter(Boolean) }),
    )
    child.stdin.end(input)
  })
}

test('a revocation travels in a file to a kiosk that cannot reach the issuer', async () => {
  const online = await kioskWithClub()
  const { club } = online
  const file = join(scratchFolder(), 'lists.json')
  club.publish({ marks: { 1: 1 } })
  expect(await gatehouse(online, ['status-lists', 'export', file])).toEqual({
    code: 0,
    out: `Exported 1 status list to ${file}.\n`,
    errors: [],
  })
  club.stop()

  const offline = await kioskWithDoor()
  await offline.trust({ certificate: club.root.pem })
  const input = Buffer.from(`\ufeff${readFileSync(file, 'utf8')}`, 'utf16le')
  const { code, out } = await gatehouse(offline, ['status-lists', 'import', '-', '--json'], { input })
  expect([code, JSON.parse(out)]).toEqual([0, { items: [{ uri: club.listUri }] }])
  expect([await offline.reasonFor(club.card(0)), await offline.reasonFor(club.card(1))]).toEqual([
    'ok',
    'revoked',
  ])
})

test('each list that fails gets one line and the exit code 1, and the others are carried', async () => {
  const door = await kioskWithClub()
  const { club } = door
  const file = join(scratchFolder(), 'lists.json')
  await door.trust({ certificate: club.root.pem, statusLists: [`${club.url}/missing`] })
  delete club.pages['/list']
  expect(await gatehouse(door, ['status-lists', 'export', file])).toEqual({
    code: 1,
    out: `Exported 1 of 2 status lists to ${file}.\n`,
    errors: [
      `gatehouse: ${club.listUri}: The server answered 404. The file has the last good copy.`,
      `gatehouse: ${club.url}/missing: The server answered 404. It is not in the file.`,
    ],
  })

  const carried = JSON.parse(readFileSync(file, 'utf8'))
  const [good] = carried.lists
  carried.lists.unshift({ ...good, uri: 'two\nlines\x1b' }, { ...good, token: 'text' })
  writeFileSync(file, JSON.stringify(carried))
  expect(await gatehouse(door, ['status-lists', 'import', file])).toEqual({
    code: 1,
    out: 'Imported 1 of 3 status lists.\n',
    errors: [
      'gatehouse: two lines : The list names another address as its own.',
      `gatehouse: ${club.listUri}: The list is neither a signed JWT nor a credential with a proof.`,
    ],
  })
})

test('a mistake is named in one line, and leaves the file as it was', async () => {
  const [kiosk, otherSite, folder] = [await startKiosk(), await startSite(), scratchFolder()]
  const [file, huge] = [join(folder, 'lists.json'), join(folder, 'huge')]
  for (const path of [file, huge]) writeFileSync(path, '{"lists": [')
  truncateSync(huge, MAX_LIST_FILE_BYTES + 1)
  for (const [server, args, cause, options] of [
    [kiosk, ['send', file], 'status-lists export FILE'],
    [kiosk, ['import', file], 'cut off'],
    [kiosk, ['import', huge], 'over 64 MiB'],
    [kiosk, ['import', join(folder, 'none')], 'ENOENT'],
    [kiosk, ['export', join(folder, 'none', 'lists.json')], 'Cannot write'],
    [kiosk, ['export', file], 'GATEHOUSE_CLIENT_SECRET', { secret: '' }],
    [otherSite, ['export', file], 'not as Gatehouse does'],
  ]) {
    expect(await gatehouse(server, ['status-lists', ...args], options)).toEqual({
      code: 1,
      out: '',
      errors: [expect.stringContaining(cause)],
    })
  }
  expect([readFileSync(file, 'utf8'), readdirSync(folder)]).toEqual(['{"lists": [', ['huge', 'lists.json']])
}, 60_000)

test('a guest list goes through the same client', async () => {
  const kiosk = await startKiosk()
  const input = 'Name,Barcode\nAda King,007\n'
  expect(await gatehouse(kiosk, ['import', '-', '--event', kiosk.event.id], { input })).toMatchObject({
    code: 0,
  })
  expect((await kiosk.event.scan('007')).reason).toBe('ok')

  await kiosk.api.post('/v1/events', { name: 'Tomorrow', timeZone: 'UTC' })
  const late = { input: 'Name,Barcode\nLate Guest,008\n' }
  expect(await gatehouse(kiosk, ['import', '-', '--event', 'current'], late)).toMatchObject({
    errors: ['The current event is Winter Ball.'],
  })
  expect((await kiosk.event.scan('008')).reason).toBe('ok')
})
