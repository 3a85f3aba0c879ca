import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { SerialPort } from 'serialport'
import { expect, onTestFinished, test } from 'vitest'
import { Discovery } from '../../../server/scanners/discovery.ts'
import { fixFor } from '../../../server/scanners/fixes.ts'
import { Scanners } from '../../../server/scanners/scanners.ts'
import { SerialPorts } from '../../../server/scanners/serial/serial-ports.ts'
import { openStore } from '../../../server/store/open.ts'
import { UDEV_RULE_FILE, udevRule } from '../../../shared/codes/devices.ts'
import { scratchFolder } from '../../support/kiosk.ts'
import { MAKERS, replayedHid } from './hid/replay.ts'
import { hasSocat, plugIn } from './serial/pty.ts'

const SOON = { timeout: 10_000 }

function bench({
  hid = replayedHid(),
  loadHid = async () => hid.library,
  ports = [],
  data = scratchFolder(),
} = {}) {
  const store = openStore(data)
  class ListedPort extends SerialPort {
    static list = async () => ports
  }
  const discovery = new Discovery(loadHid, new SerialPorts(async () => ({ SerialPort: ListedPort })))
  const reads = []
  const onRead = ({ name, direction }, { text }) => reads.push([name, direction, text])
  const scanners = new Scanners({ store, clock: Date.now, log: expect.unreachable, discovery, onRead })
  const stop = () => scanners.stop().then(() => store.close())
  onTestFinished(stop)
  async function expectStates(...states) {
    await scanners.search()
    await expect.poll(() => scanners.list().map(({ state }) => state), SOON).toEqual(states)
  }
  return { hid, data, scanners, discovery, reads, stop, expectStates }
}

test('HID devices are found by usage page, opened once, and Honeywell is told to send', async () => {
  const { hid, reads, expectStates } = bench()
  const keyboard = hid.plugIn(MAKERS.honeywell, 'a', { usagePage: 1 })
  const honeywell = hid.plugIn(MAKERS.honeywell, 'b', { product: 'Xenon' })
  hid.plugIn(MAKERS.honeywell, 'b', { product: 'Xenon', usage: 3 })
  const unknown = hid.plugIn({ ...MAKERS.datalogic, vendorId: 0x1234 }, 'c')
  await expectStates('ready', 'ready')
  honeywell.scan('H'.repeat(150))
  unknown.scan('U')
  expect(reads).toEqual([
    ['Xenon', 'in', 'H'.repeat(150)],
    ['Imager', 'in', 'U'],
  ])
  expect([honeywell.featureReports, unknown.featureReports, keyboard.handle]).toEqual([
    [[0xfe, 1]],
    [],
    undefined,
  ])
})

test('a scanner keeps its settings through replugging and a restart, and is let go when switched off', async () => {
  const { hid, data, scanners, expectStates, stop } = bench()
  const first = hid.plugIn(MAKERS.zebra, 'a', { serialNumber: 'S1' })
  await expectStates('ready')
  const { id } = await scanners.change(scanners.list()[0].id, { name: 'Exit', direction: 'out' })
  await expect(scanners.forget(id)).rejects.toMatchObject({ code: 'plugged_in' })
  first.unplug()
  await expectStates('unplugged')
  const again = hid.plugIn(MAKERS.zebra, 'b', { serialNumber: 'S1' })
  await expectStates('ready')
  await stop()
  expect([first.handle, again.handle]).toEqual([undefined, undefined])

  const next = bench({ hid, data })
  await next.expectStates('ready')
  again.scan('X')
  expect(next.reads).toEqual([['Exit', 'out', 'X']])
  expect(await next.scanners.change(id, { enabled: false })).toMatchObject({ state: 'off' })
  expect(again.handle).toBeUndefined()
})

test('twins with no serial number both work, and are told apart by their sockets', async () => {
  const { hid, scanners, reads, expectStates } = bench()
  const twins = ['left', 'right'].map((path) => hid.plugIn(MAKERS.newland, path))
  await expectStates('ready', 'ready')
  await scanners.change(scanners.list()[1].id, { direction: 'out' })
  for (const twin of twins) twin.unplug()
  await expectStates('unplugged', 'unplugged')
  const [right, moved] = ['right', 'elsewhere'].map((path) => hid.plugIn(MAKERS.newland, path))
  await expectStates('ready', 'ready')
  right.scan('R')
  moved.scan('L')
  expect(reads).toEqual([
    ['Imager (2)', 'out', 'R'],
    ['Imager', 'in', 'L'],
  ])
})

test('a device that refuses says why, and opens once that is mended', async () => {
  const { hid, scanners, expectStates } = bench()
  const device = Object.assign(hid.plugIn(MAKERS.zebra, 'a'), { refusal: 'Device or resource busy' })
  await expectStates('failed')
  expect(scanners.list()[0].problem).toEqual({
    fix: 'close_other_program',
    detail: expect.stringContaining('busy'),
  })
  device.refusal = undefined
  await expectStates('ready')
})

test.each([
  ['hid', 'linux', 'cannot open device with path /dev/hidraw0: Permission denied', 'udev_rule'],
  ['hid', 'darwin', 'cannot open device with path DevSrvsID:1: not permitted', 'input_monitoring'],
  ['hid', 'win32', 'cannot open device with path x', 'close_other_program'],
  ['serial', 'linux', 'Error: Permission denied, cannot open /dev/ttyACM0', 'dialout_group'],
  ['serial', 'linux', 'Error Resource temporarily unavailable Cannot lock port', 'close_other_program'],
  ['serial', 'win32', 'Opening COM3: Access denied', 'close_other_program'],
  ['serial', 'win32', 'Opening COM3: File not found', 'replug'],
])('%s on %s: "%s" is mended by %s', (kind, platform, detail, fix) => {
  expect(fixFor(kind, detail, platform)).toBe(fix)
})

test('the shipped udev rule is the one that the page shows', () => {
  expect(readFileSync(new URL(`../../../build/${UDEV_RULE_FILE}`, import.meta.url), 'utf8')).toBe(udevRule())
})

test.skipIf(!hasSocat)(
  'without HID, a scanner maker’s port still opens by itself, and no other',
  async () => {
    const [scannerPath, printerPath] = ['scanner', 'printer'].map((name) => join(scratchFolder(), name))
    const [scanner, printer] = [await plugIn(scannerPath), await plugIn(printerPath)]
    onTestFinished(() => Promise.all([scanner.unplug(), printer.unplug()]))
    const { scanners, discovery, reads, expectStates } = bench({
      loadHid: () => Promise.reject(new Error('libudev.so.1: cannot open shared object file')),
      ports: [
        { path: printerPath, vendorId: '04b8' },
        { path: scannerPath, vendorId: '05F9' },
      ],
    })
    await expectStates('ready')
    expect(discovery.unavailable).toEqual({ hid: expect.stringContaining('libudev') })
    expect(await scanners.freePorts()).toEqual([{ path: printerPath }])
    scanner.send('CODE\r')
    await expect.poll(() => reads, SOON).toEqual([['Datalogic', 'in', 'CODE']])
  },
)
