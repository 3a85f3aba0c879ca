import { setImmediate } from 'node:timers/promises'
import type { Device as HidInfo, HIDAsync } from 'node-hid'
import { type Connection, type Device, type Opening, socketOf } from '../device.ts'
import { HONEYWELL, ReportJoiner } from './reports.ts'

const BARCODE_USAGE_PAGE = 0x8c
const HONEYWELL_ENABLE_OUTPUT = [0xfe, 1]

/** The part of node-hid that is used. All of it works off the event loop. */
export interface HidLibrary {
  devicesAsync(): Promise<HidInfo[]>
  HIDAsync: { open(path: string): Promise<HIDAsync> }
}

const hex = (id: number): string => id.toString(16).padStart(4, '0')

export async function findHidDevices(library: HidLibrary): Promise<Device[]> {
  // A device is listed once for each of its usages.
  const byPath = new Map<string, HidInfo>()
  for (const info of await library.devicesAsync()) {
    if (info.usagePage === BARCODE_USAGE_PAGE && info.path) byPath.set(info.path, info)
  }
  return Promise.all([...byPath].map(([path, info]) => describe(library, path, info)))
}

async function describe(library: HidLibrary, path: string, info: HidInfo): Promise<Device> {
  const usbId = `${hex(info.vendorId)}:${hex(info.productId)}`
  const model = `hid:${usbId}:${info.serialNumber ?? ''}`
  return {
    kind: 'hid',
    name: info.product?.trim() || info.manufacturer?.trim() || usbId,
    path,
    vendorId: hex(info.vendorId),
    model,
    socket: await socketOf('hidraw', path),
    node: `${model}:${path}`,
    open: async (opening) => listen(await library.HIDAsync.open(path), info.vendorId, opening),
  }
}

async function listen(handle: HIDAsync, vendorId: number, { onRead, onLost }: Opening): Promise<Connection> {
  const joiner = new ReportJoiner(vendorId, onRead)
  handle.on('error', onLost)
  handle.on('data', (report: Buffer) => joiner.take(report))
  // node-hid starts reading on the next tick, and throws an error that cannot be caught if it has been closed by then.
  await setImmediate()
  // A model that refuses this report may send all the same.
  if (vendorId === HONEYWELL) await handle.sendFeatureReport(HONEYWELL_ENABLE_OUTPUT).catch(() => undefined)
  return {
    close: () => handle.close().finally(() => joiner.drop()),
  }
}
