import { join } from 'node:path'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { ApiError } from '../../../server/base/errors.ts'
import { Reach } from '../../../server/webhooks/reach.ts'
import { DAY, HOUR } from '../../../shared/base/clock.ts'
import { newEvent } from '../../support/api.ts'
import { forkKiosk, scratchFolder, startKiosk } from '../../support/kiosk.ts'
import { hasSocat } from '../scanners/serial/pty.ts'
import { hidBoard, networkRelay, serialBoard, shelly, tasmota } from './relays.ts'

const soon = (read) => expect.poll(() => read(), { timeout: 15_000 })
const addGate = ({ api }, relay, more = {}) =>
  api.post('/v1/gates', { name: 'Turnstile', pulseMs: 50, relay, ...more })
const testGate = ({ api }, { id }) => api.post(`/v1/gates/${id}/tests`)
const admit = async (event, more = {}) => event.scan((await event.issue()).code, more)
const stateOf =
  ({ api }) =>
  async () =>
    (await api.get('/v1/gate-states')).items[0]

async function relayAt(answer?) {
  const relay = await networkRelay(answer)
  onTestFinished(relay.close)
  return relay
}

async function boardAt(path = join(scratchFolder(), 'relay')) {
  const board = await serialBoard(path)
  onTestFinished(board.unplug)
  return { ...board, path }
}

test('only a new admit at its door and in its direction opens a gate, and a restart does not', async () => {
  const far = await relayAt()
  const kiosk = await startKiosk()
  const { event, api } = kiosk
  await addGate(kiosk, far.relay, { lockId: event.lockId })
  const { code } = await event.issue()
  const reader = { name: 'Imager', tookMs: 5 }

  await event.scan(code, { look: true })
  expect(await event.scan(code, { scanId: 'first', reader })).toMatchObject({ decision: 'admit' })
  expect(await event.scan(code, { scanId: 'first' })).toMatchObject({ decision: 'admit' })
  expect(await event.scan(code, { reader })).toMatchObject({ decision: 'admit' })
  expect(await event.scan(code, { scanId: 'second', unseen: ['first'] })).toMatchObject({ decision: 'admit' })
  expect(await event.scan(code)).toMatchObject({ reason: 'already_used' })
  expect(await event.scan(code, { direction: 'out' })).toMatchObject({ decision: 'admit' })
  await admit(await newEvent(api))
  await soon(() => far.heard).toEqual(['/off', '/on', '/off'])
  await api.post(`/v1/locks/${event.lockId}/check-ins`, { passId: (await event.issue()).id })
  await soon(() => far.heard).toHaveLength(5)
  expect((await stateOf(kiosk)()).missed).toBeUndefined()

  await kiosk.stop()
  const again = await startKiosk({ data: kiosk.data })
  await again.api.post(`/v1/locks/${event.lockId}/scans`, { code, scanId: 'first' })
  await again.stop()
  expect(far.heard).toEqual(['/off', '/on', '/off', '/on', '/off', '/off'])
})

test('a gate follows its door to the next night, and says when its door is gone', async () => {
  const far = await relayAt()
  const kiosk = await startKiosk()
  const night = (days) =>
    newEvent(kiosk.api, { startsAt: new Date(kiosk.clock() + days * DAY - HOUR).toISOString() })
  const [past, tonight] = [await night(-7), await night(0)]
  expect(await addGate(kiosk, far.relay, { lockId: past.lockId })).toMatchObject({
    servedLockId: tonight.lockId,
  })
  await admit(tonight)
  await soon(far.pulses).toBe(1)

  const side = await kiosk.api.post(`/v1/events/${tonight.id}/locks`, { name: 'Side door' })
  await addGate(kiosk, { kind: 'url', on: `http://${far.host}/side` }, { lockId: side.id })
  await kiosk.api.delete(`/v1/locks/${side.id}`)
  expect((await kiosk.api.get('/v1/gate-states')).items[1].problem).toBe('no_door')
})

test.each([
  ['hangs', undefined, 'no_answer'],
  ['fails', [500, {}], 'refused'],
  ['redirects', [302, {}, { location: '/on-again' }], 'refused'],
])('a relay that %s is asked once and switched off, and staff are told', async (_, answer, cause) => {
  const far = await relayAt(({ pathname }) => (pathname === '/on' ? answer : [200, {}]))
  const kiosk = await startKiosk()
  await addGate(kiosk, { ...far.relay, on: `${far.relay.on}?key=hush-hush` })
  expect(await admit(kiosk.event)).toMatchObject({ decision: 'admit' })
  await soon(stateOf(kiosk)).toMatchObject({ name: 'Turnstile', missed: { cause, count: 1 } })
  const shown = await kiosk.api.get('/v1/gates')
  const stored = kiosk.parts.store.all('SELECT value FROM local_settings')
  expect(JSON.stringify([shown, stored, kiosk.logged, await kiosk.api.get('/v1/audit')])).not.toContain(
    'hush',
  )
  await kiosk.stop()
  expect(far.heard).toEqual(['/off', '/on?key=hush-hush', '/off'])
})

test('an address that webhooks may not call is not called', async () => {
  const far = await relayAt()
  const check = vi.spyOn(Reach.prototype, 'check').mockImplementation(() => {
    throw new ApiError(422, 'forbidden_address', 'Not that one.')
  })
  onTestFinished(() => check.mockRestore())
  const kiosk = await startKiosk()
  const gate = await addGate(kiosk, far.relay)
  expect(await testGate(kiosk, gate)).toEqual({ failure: { cause: 'refused', detail: 'Not that one.' } })
  expect(check).toHaveBeenCalledWith('main', expect.any(URL), ['127.0.0.1'])
  expect(far.heard).toEqual([])
  const { lines } = await kiosk.api.get('/v1/doctor')
  expect(lines).toContainEqual(expect.objectContaining({ code: 'gate_failed', name: 'Turnstile' }))
})

test.each([1, 2])(
  'a Shelly of generation %i is pulsed with its password and its own timer',
  async (generation) => {
    const switched = []
    const { host } = await relayAt(shelly('open sesame', generation, switched))
    const kiosk = await startKiosk()
    const relay = { kind: 'shelly', host, channel: 2, password: 'wrong' }
    const gate = await addGate(kiosk, relay)
    expect(gate.problem.cause).toBe('wrong_password')
    await kiosk.api.patch(`/v1/gates/${gate.id}`, { relay: { ...relay, password: 'open sesame' } })
    const renamed = await kiosk.api.patch(`/v1/gates/${gate.id}`, { name: 'Left' })
    expect(renamed.relay).toEqual({ kind: 'shelly', host, channel: 2 })
    await admit(kiosk.event)
    await soon(() => switched).toEqual(['/relay/1?turn=off', '/relay/1?turn=on&timer=2', '/relay/1?turn=off'])
  },
)

test('a Tasmota is given a timer and pulsed, and a server that is no relay is not believed', async () => {
  const commands = []
  const { host } = await relayAt(tasmota('a&b c', commands))
  const kiosk = await startKiosk()
  expect((await addGate(kiosk, { kind: 'tasmota', host })).problem.cause).toBe('wrong_password')
  expect((await addGate(kiosk, { kind: 'shelly', host: (await relayAt()).host })).problem.cause).toBe(
    'refused',
  )
  const gate = await addGate(kiosk, { kind: 'tasmota', host, channel: 2, password: 'a&b c' })
  expect(await testGate(kiosk, gate)).toEqual({})
  await soon(() => commands).toEqual(['Power2 Off', 'PulseTime2 11', 'Power2 On', 'Power2 Off'])
})

test('a USB HID board gets its feature reports, and must confirm them', async () => {
  const { reports, loadHid } = hidBoard()
  const kiosk = await startKiosk({ loadHid })
  expect((await kiosk.api.get('/v1/relay-boards')).items).toEqual([{ id: 'board', channels: 2 }])
  await addGate(kiosk, { kind: 'hid', channel: 2 })
  await admit(kiosk.event)
  await soon(() => reports).toEqual(['00fd02000000000000', '00ff02000000000000', '00fd02000000000000'])
  await expect(addGate(kiosk, { kind: 'hid', board: 'board', channel: 2 })).rejects.toThrow('relay_in_use')
  const absent = await addGate(kiosk, { kind: 'hid', channel: 3 })
  expect((await testGate(kiosk, absent)).failure.cause).toBe('refused')
})

describe.skipIf(!hasSocat)('over a serial line', () => {
  test('two gates share an LCUS board, which no scanner can take', async () => {
    const { path, commands } = await boardAt()
    const kiosk = await startKiosk()
    await addGate(kiosk, { kind: 'lcus', path })
    await addGate(kiosk, { kind: 'lcus', path, channel: 2 }, { direction: 'out' })
    await expect(kiosk.api.post('/v1/scanners', { path })).rejects.toThrow('relay_in_use')
    const { code } = await kiosk.event.issue()
    await kiosk.event.scan(code)
    await soon(commands).toEqual(['a00100a1', 'a00200a2', 'a00101a2', 'a00100a1'])
    await kiosk.event.scan(code, { direction: 'out' })
    await soon(() => commands().slice(4)).toEqual(['a00201a3', 'a00200a2'])

    const scanner = await boardAt()
    await kiosk.api.post('/v1/scanners', { path: scanner.path })
    await expect(addGate(kiosk, { kind: 'lcus', path: scanner.path })).rejects.toThrow('port_in_list')
    await expect(addGate(kiosk, { kind: 'lcus', path: kiosk.data })).rejects.toThrow('not_a_serial_port')
  })

  test('a pulse that met no board is not made up for when the board is back', async () => {
    const board = await boardAt()
    const kiosk = await startKiosk()
    const gate = await addGate(kiosk, { kind: 'bytes', path: board.path, on: '01 02 03 04', off: '0a0b0c0d' })
    await board.unplug()
    await admit(kiosk.event)
    await soon(stateOf(kiosk)).toMatchObject({ problem: 'not_connected', missed: { count: 1 } })
    const { commands } = await boardAt(board.path)
    expect(await testGate(kiosk, gate)).toEqual({})
    await soon(commands).toEqual(['0a0b0c0d', '01020304', '0a0b0c0d'])
  })

  test('a relay that a crash left on is switched off at the next start', async () => {
    const { path, commands } = await boardAt()
    const kiosk = await forkKiosk()
    await addGate(kiosk, { kind: 'lcus', path }, { pulseMs: 10_000 })
    await admit(kiosk.event)
    await soon(commands).toEqual(['a00100a1', 'a00101a2'])
    await kiosk.stop('SIGKILL')
    expect(commands()).toHaveLength(2)
    await startKiosk({ data: kiosk.data })
    await soon(commands).toEqual(['a00100a1', 'a00101a2', 'a00100a1'])
  })
})
