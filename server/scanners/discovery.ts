import type { ScannerKind, ScannerList } from '../../shared/codes/devices.ts'
import type { Device } from './device.ts'
import { detailOf } from './fixes.ts'
import { findHidDevices, type HidLibrary } from './hid/hid-devices.ts'
import type { SerialPorts } from './serial/serial-ports.ts'

/** Looks for devices of every kind. A kind that cannot be searched does not stop the others. */
export class Discovery {
  readonly unavailable: ScannerList['unavailable'] = {}
  readonly serial: SerialPorts
  readonly #loadHid: () => Promise<HidLibrary>
  readonly #lastFound: Record<ScannerKind, Device[]> = { hid: [], serial: [] }

  constructor(loadHid: () => Promise<HidLibrary>, serial: SerialPorts) {
    this.#loadHid = loadHid
    this.serial = serial
  }

  async find(addedPaths: string[]): Promise<Device[]> {
    const added = await Promise.all(addedPaths.map((path) => this.serial.at(path)))
    const serial = await this.#search('serial', () => this.serial.findScanners())
    const hid = await this.#search('hid', async () => findHidDevices(await this.#loadHid()))
    const devices = [...added, ...serial, ...hid].filter((device) => device !== undefined)
    return devices.filter((device) => device === devices.find(({ node }) => node === device.node))
  }

  /** A failed search returns the last result, so that no working scanner is closed. */
  async #search(kind: ScannerKind, find: () => Promise<Device[]>): Promise<Device[]> {
    try {
      this.#lastFound[kind] = await find()
      Reflect.deleteProperty(this.unavailable, kind)
    } catch (error) {
      this.unavailable[kind] = detailOf(error)
    }
    return this.#lastFound[kind]
  }
}
