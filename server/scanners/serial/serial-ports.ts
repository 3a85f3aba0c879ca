import { readdir } from 'node:fs/promises'
import { promisify } from 'node:util'
import type { SerialPort } from 'serialport'
import { SCANNER_VENDORS, type SerialPortChoice } from '../../../shared/codes/devices.ts'
import { CodeBuffer } from '../code-buffer.ts'
import { type Connection, type Device, type Opening, socketOf } from '../device.ts'
import { splitLines } from './lines.ts'
import { serialNodeAt } from './port-path.ts'

type PortInfo = Awaited<ReturnType<typeof SerialPort.list>>[number]
export type LoadSerial = () => Promise<{ SerialPort: typeof SerialPort }>

/** Lists the device files of Linux's USB serial ports. This is much cheaper than the library's list, which runs udevadm. */
export async function linuxUsbNodes(): Promise<string> {
  const names = (await readdir('/dev')).filter((name) => /^tty(ACM|USB)/.test(name))
  return (await Promise.all(names.map((name) => serialNodeAt(`/dev/${name}`)))).join()
}

// udev describes a port a moment after its file appears.
const LISTS_AFTER_CHANGE = 3
const MAKERS: Record<string, string | undefined> = SCANNER_VENDORS

export const addedModel = (path: string): string => `port:${path}`

export class SerialPorts {
  readonly #load: LoadSerial
  readonly #usbNodes?: () => Promise<string>
  #seenNodes = ''
  #listsLeft = 0
  #listed: PortInfo[] = []

  /** With `usbNodes`, the library is loaded and asked only when its answer changes. */
  constructor(load: LoadSerial, usbNodes?: () => Promise<string>) {
    this.#load = load
    this.#usbNodes = usbNodes
  }

  /** Finds only the ports of known scanner makers, since any other may be a printer or a modem. */
  async findScanners(): Promise<Device[]> {
    if (await this.#mayHaveChanged()) {
      this.#listed = await this.#list()
      this.#listsLeft--
    }
    const devices = await Promise.all(this.#listed.map((port) => this.#asScanner(port)))
    return devices.filter((device) => device !== undefined)
  }

  async at(path: string): Promise<Device | undefined> {
    const node = await serialNodeAt(path)
    if (!node) return undefined
    const open = (opening: Opening): Promise<Connection> => this.#open(path, opening)
    return { kind: 'serial', name: path, path, model: addedModel(path), socket: path, node, open }
  }

  /** Lists every port. Where a port has a path that survives replugging, that path is used. */
  async choices(): Promise<SerialPortChoice[]> {
    return (await this.#list()).map(({ path, manufacturer, pnpId, serialNumber }) => ({
      path: process.platform === 'linux' && pnpId && serialNumber ? `/dev/serial/by-id/${pnpId}` : path,
      manufacturer,
    }))
  }

  async #list(): Promise<PortInfo[]> {
    return (await this.#load()).SerialPort.list()
  }

  async #mayHaveChanged(): Promise<boolean> {
    if (!this.#usbNodes) return true
    const nodes = await this.#usbNodes()
    if (nodes !== this.#seenNodes) this.#listsLeft = LISTS_AFTER_CHANGE
    this.#seenNodes = nodes
    return this.#listsLeft > 0
  }

  async #asScanner({
    path,
    productId = '',
    serialNumber = '',
    ...port
  }: PortInfo): Promise<Device | undefined> {
    const vendorId = port.vendorId?.toLowerCase() ?? ''
    const name = MAKERS[vendorId]
    const device = name && (await this.at(path))
    if (!name || !device) return undefined
    const model = `serial:${vendorId}:${productId.toLowerCase()}:${serialNumber}`
    return { ...device, name, vendorId, model, socket: await socketOf('tty', path) }
  }

  async #open(path: string, { baudRate, onRead, onLost }: Opening): Promise<Connection> {
    const { SerialPort } = await this.#load()
    const port = new SerialPort({ path, baudRate, dataBits: 8, parity: 'none', stopBits: 1, autoOpen: false })
    await promisify(port.open.bind(port))()
    const code = new CodeBuffer(onRead)
    port.on('error', onLost).on('close', onLost)
    port.on('data', (chunk: Buffer) => splitLines(chunk, code))
    return {
      async close() {
        code.drop()
        if (port.isOpen) await new Promise((closed) => port.close(closed))
      },
    }
  }
}
