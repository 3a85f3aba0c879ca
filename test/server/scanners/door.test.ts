import { createHash } from 'node:crypto'
import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { isSerialName } from '../../../server/scanners/serial/port-path.ts'
import { apiOf, newEvent } from '../../support/api.ts'
import { listenTo, scratchFolder, startKiosk as startWithoutHid } from '../../support/kiosk.ts'
import { setUp } from '../../support/venue.ts'
import { MAKERS, replayedHid } from './hid/replay.ts'
import { hasSocat, plugIn } from './serial/pty.ts'

const hid = replayedHid()

const startKiosk = (options) => startWithoutHid({ loadHid: async () => hid.library, ...options })

const soon = (read) => expect.poll(() => read(), { timeout: 15_000 })
const states = (api) => async () => (await api.get('/v1/scanners')).items.map(({ state }) => state)

async function screenOf(kiosk, lockId = kiosk.event.lockId) {
  const { verdicts } = await listenTo(kiosk, `/v1/locks/${lockId}/live`)
  const admitted = () => verdicts().flatMap(({ decision, pass }) => (decision === 'admit' ? pass.name : []))
  return { verdicts, admitted }
}

async function serialDoor() {
  const kiosk = await startKiosk()
  const path = join(scratchFolder(), 'scanner')
  const port = await plugIn(path)
  onTestFinished(port.unplug)
  const { id } = await kiosk.api.post('/v1/scanners', { path, name: 'Gate' })
  await soon(states(kiosk.api)).toEqual(['ready'])
  const codeOf = async (name) => (await kiosk.event.issue({ name })).code
  return { ...kiosk, ...(await screenOf(kiosk)), path, port, id, codeOf }
}

test('a HID scanner works with no set-up: at the newest door, then the one shown, until it is assigned', async () => {
  const kiosk = await startKiosk()
  const { api, event: older } = kiosk
  const newer = await newEvent(api)
  const scanner = hid.plugIn(MAKERS.honeywell, 'a')
  onTestFinished(scanner.unplug)
  await soon(states(api)).toEqual(['ready'])

  scanner.scan((await newer.issue()).code)
  await soon(newer.verdicts).toMatchObject([{ reason: 'ok', direction: 'in', reader: 'Imager' }])
  await older.challenge()
  scanner.scan((await older.issue()).code)
  await soon(older.verdicts).toMatchObject([{ reason: 'ok' }])

  const [{ id }] = (await api.get('/v1/scanners')).items
  await api.patch(`/v1/scanners/${id}`, { lockId: newer.lockId, direction: 'out' })
  scanner.scan((await newer.issue()).code)
  await soon(newer.verdicts).toMatchObject([{ direction: 'out' }, { direction: 'in' }])
})

describe.skipIf(!hasSocat)('over a pty', () => {
  test('CR, LF, CR LF and silence each end a code, and the screen gets the verdict', async () => {
    const { port, codeOf, verdicts, admitted } = await serialDoor()
    port.send(`${await codeOf('A')}\r${await codeOf('B')}\r\n${await codeOf('C')}\n]Q1${await codeOf('D')}`)
    await soon(admitted).toEqual(['A', 'B', 'C', 'D'])
    expect(verdicts().map(({ reader }) => reader)).toEqual(Array(4).fill('Gate'))
  })

  test('the scan after an EAN, a URL or 10 KB of noise works', async () => {
    const { port, codeOf, verdicts, admitted, logged } = await serialDoor()
    const binary = createHash('shake256', { outputLength: 10_240 }).update('noise').digest()
    for (const junk of ['4006381333931', 'https://example.org/', 'X'.repeat(10_240), binary]) {
      port.send(Buffer.concat([Buffer.from(junk), Buffer.from(`\r${await codeOf('Guest')}\r`)]))
    }
    await soon(admitted).toHaveLength(4)
    expect(
      verdicts()
        .slice(0, 5)
        .map(({ reason }) => reason),
    ).toEqual(['unknown_code', 'ok', 'unknown_code', 'ok', 'ok'])
    expect(verdicts().length).toBeLessThan(12)
    expect(logged).toEqual([])
  })

  test('a port that is unplugged in mid-code opens again, also at another speed', async () => {
    const { api, id, path, port, codeOf, admitted } = await serialDoor()
    port.send('HALF')
    await port.unplug()
    await soon(states(api)).toEqual(['unplugged'])
    const again = await plugIn(path)
    onTestFinished(again.unplug)
    await soon(states(api)).toEqual(['ready'])
    again.send(`${await codeOf('A')}\r`)
    await soon(admitted).toEqual(['A'])

    await api.patch(`/v1/scanners/${id}`, { baudRate: 115200 })
    await soon(states(api)).toEqual(['ready'])
    again.send(`${await codeOf('B')}\r`)
    await soon(admitted).toEqual(['A', 'B'])

    expect((await api.call('POST', '/v1/scanners', { path })).status).toBe(409)
    await api.delete(`/v1/scanners/${id}`)
    expect(await states(api)()).toEqual([])
    await api.post('/v1/scanners', { path })
    await soon(states(api)).toEqual(['ready'])
  })

  test('one code on two interfaces is one scan', async () => {
    const { api, event, port, codeOf, admitted } = await serialDoor()
    const other = hid.plugIn(MAKERS.newland, 'b')
    onTestFinished(other.unplug)
    await soon(states(api)).toEqual(['ready', 'ready'])
    const [code, next] = [await codeOf('A'), await codeOf('B')]
    other.scan(code)
    port.send(`${code}\r${next}\r`)
    await soon(admitted).toContain('B')
    expect((await event.verdicts()).map(({ reason }) => reason)).toEqual(['ok', 'ok'])
  })

  test.each([
    ['its page closes', ({ socket }) => socket.terminate()],
    ['its time is up', ({ socket }, { advance }) => advance(3 * 60_000) && once(socket, 'close')],
  ])('a live test uses no pass up, and ends when %s', async (_, end) => {
    const door = await serialDoor()
    const code = await door.codeOf('Ada')
    const watcher = await listenTo(door, '/v1/scanners/live-test')
    door.port.send(`]Q1${code}\r`)
    await soon(() => watcher.messages).toMatchObject([
      { type: 'started' },
      { scanner: 'Gate', text: `]Q1${code}`, reading: { code, repairs: ['prefix'], pass: { name: 'Ada' } } },
    ])
    expect(await door.event.verdicts()).toEqual([])
    await end(watcher, door)
    await soon(() => door.api.get('/v1/scanners')).toMatchObject({ testing: false })
    door.port.send(`${code}\r`)
    await soon(door.admitted).toEqual(['Ada'])
  })
})

test('a path that is no serial port, an unknown door and an odd speed are refused', async () => {
  const { api } = await startKiosk()
  const folder = scratchFolder()
  const file = join(folder, 'file')
  writeFileSync(file, 'text')
  const refusal = async (body) => (await api.call('POST', '/v1/scanners', body)).body.error
  for (const path of [file, folder, join(folder, 'missing'), 'relative']) {
    expect(await refusal({ path })).toBe('not_a_serial_port')
  }
  expect(await refusal({ path: file, lockId: 'none' })).toBe('not_found')
  expect(await refusal({ path: file, baudRate: 7 })).toBe('invalid_request')
  expect(await states(api)()).toEqual([])
  expect(['/dev/watchdog', '/dev/tty', '/dev/tty1', '/dev/ttyACM0'].filter(isSerialName)).toEqual([
    '/dev/ttyACM0',
  ])
})

test('only the main tenant’s managers reach the scanners', async () => {
  const server = await startKiosk()
  const { kiosk } = await setUp(server)
  const { sessions } = server.parts
  const principalOf = sessions.principalOf.bind(sessions)
  const stranger = { ...principalOf(server.api.token), tenant: 'other' }
  vi.spyOn(sessions, 'principalOf').mockImplementation((token) =>
    token === 'other' ? stranger : principalOf(token),
  )
  for (const api of [kiosk, apiOf(server.url, 'other')]) {
    expect((await api.call('GET', '/v1/scanners')).status).toBe(403)
    await expect(listenTo(server, '/v1/scanners/live-test', api.token)).rejects.toThrow('403')
  }
})
