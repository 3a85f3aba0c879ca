import { setTimeout as sleep } from 'node:timers/promises'
import { type Clock, toIso } from '../../shared/base/clock.ts'
import type { NewSerialPort, Scanner, ScannerChange, SerialPortChoice } from '../../shared/codes/devices.ts'
import { ApiError } from '../base/errors.ts'
import { describeFault, type Log } from '../base/log.ts'
import type { Store } from '../store/store.ts'
import type { Device, Read } from './device.ts'
import type { Discovery } from './discovery.ts'
import { Link } from './link.ts'
import { type Known, Roster } from './roster.ts'
import { serialNodeAt } from './serial/port-path.ts'

const FIRST_SEARCH_MS = 500
const SEARCH_EVERY_MS = 1500
// A Bluetooth port can take much longer to open, and nobody should wait for that.
const OPEN_TIMEOUT_MS = 1000

interface Parts {
  store: Store
  clock: Clock
  log: Log
  discovery: Discovery
  onRead(scanner: Known, read: Read): void
}

/** Keeps every scanner open that is plugged in and switched on. */
export class Scanners {
  readonly #parts: Parts
  readonly #roster: Roster
  readonly #links = new Map<string, Link>()
  readonly #lastReadAt = new Map<string, string>()
  #present = new Map<string, Device>()
  #searching = Promise.resolve()
  #timer?: NodeJS.Timeout
  #stopped = false
  #reservedPaths = (): string[] => []

  constructor(parts: Parts) {
    this.#parts = parts
    this.#roster = new Roster(parts.store)
  }

  start(inMs = FIRST_SEARCH_MS): void {
    if (this.#stopped) return
    this.#timer = setTimeout(() => void this.search().then(() => this.start(SEARCH_EVERY_MS)), inMs).unref()
  }

  async stop(): Promise<void> {
    this.#stopped = true
    clearTimeout(this.#timer)
    await briefly([...this.#links.values()].map((link) => link.close()))
  }

  /** Searches run one at a time. */
  search(): Promise<void> {
    return (this.#searching = this.#searching
      .then(() => this.#search())
      .catch((error: unknown) => this.#parts.log(`The search for scanners failed: ${describeFault(error)}`)))
  }

  /** Keeps scanners off the serial ports that gates use. */
  reserve(paths: () => string[]): void {
    this.#reservedPaths = paths
  }

  isScanner(node: string | undefined): boolean {
    return [...this.#present.values()].some((device) => device.node === node)
  }

  list(): Scanner[] {
    return this.#roster.all.map((known) => this.#describe(known))
  }

  async freePorts(): Promise<SerialPortChoice[]> {
    // Where ports cannot be listed, one can still be added by its path.
    const choices = await this.#parts.discovery.serial.choices().catch(() => [])
    const nodes = await Promise.all(choices.map(({ path }) => serialNodeAt(path)))
    const reserved = await this.#reservedNodes()
    return choices.filter((_, index) => !this.isScanner(nodes[index]) && !reserved.has(nodes[index]))
  }

  async addPort({ path, ...change }: NewSerialPort): Promise<Scanner> {
    const device = await this.#parts.discovery.serial.at(path)
    if (!device) {
      throw new ApiError(
        400,
        'not_a_serial_port',
        'path: must be a serial port that is plugged in, such as /dev/ttyUSB0 or COM3',
      )
    }
    if ((await this.#reservedNodes()).has(device.node))
      throw new ApiError(409, 'relay_in_use', 'A gate uses that port.')
    if (this.isScanner(device.node) || this.#roster.all.some(({ addedPath }) => addedPath === path)) {
      throw new ApiError(409, 'port_in_list', 'That port is already one of the scanners.')
    }
    return this.#applied(this.#roster.add(device, change).id)
  }

  change(id: string, change: ScannerChange): Promise<Scanner> {
    this.#roster.change(id, change)
    return this.#applied(id)
  }

  async forget(id: string): Promise<void> {
    if (!this.#roster.get(id).addedPath && this.#present.has(id)) {
      throw new ApiError(409, 'plugged_in', 'This scanner would be found again. Unplug it, or switch it off.')
    }
    this.#roster.remove(id)
    this.#lastReadAt.delete(id)
    await this.search()
  }

  async #applied(id: string): Promise<Scanner> {
    await this.search()
    await briefly([this.#links.get(id)?.opened])
    return this.#describe(this.#roster.get(id))
  }

  async #reservedNodes(): Promise<Set<string | undefined>> {
    const nodes = await Promise.all(this.#reservedPaths().map(serialNodeAt))
    return new Set(nodes.filter(Boolean))
  }

  async #search(): Promise<void> {
    const addedPaths = (): string[] => this.#roster.all.flatMap(({ addedPath }) => addedPath ?? [])
    const paths = addedPaths()
    const found = await this.#parts.discovery.find(paths)
    const reserved = await this.#reservedNodes()
    const devices = found.filter(({ node }) => !reserved.has(node))
    // A port that was removed meanwhile would come back as a new scanner. Its removal searches again.
    if (this.#stopped || paths.some((path) => !addedPaths().includes(path))) return
    this.#present = this.#roster.recognise(devices)

    const wanted = this.#roster.all.filter(({ id, enabled }) => enabled && this.#present.has(id))
    const unwanted = [...this.#links].filter(([id]) => !wanted.some((known) => known.id === id))
    for (const known of wanted) this.#connect(known)
    for (const [id] of unwanted) this.#links.delete(id)
    await briefly(unwanted.map(([, link]) => link.close()))
  }

  #connect({ id, baudRate }: Known): void {
    const device = this.#present.get(id)
    const earlier = this.#links.get(id)
    if (!device || earlier?.serves(device, baudRate)) return
    this.#links.set(id, new Link(device, baudRate, (read) => this.#take(id, read), earlier))
  }

  #take(id: string, read: Read): void {
    const known = this.#roster.all.find((each) => each.id === id)
    if (!known?.enabled) return
    this.#lastReadAt.set(id, toIso(this.#parts.clock()))
    this.#parts.onRead(known, read)
  }

  #describe({ id, kind, name, enabled, lockId, direction, baudRate, addedPath }: Known): Scanner {
    const [device, link] = [this.#present.get(id), this.#links.get(id)]
    const problem = enabled ? link?.problem : undefined
    return {
      ...{ id, kind, name, enabled, lockId, direction, baudRate, problem },
      added: addedPath !== undefined,
      state: problem ? 'failed' : enabled ? (link?.state ?? 'unplugged') : 'off',
      path: device?.path ?? addedPath,
      vendorId: device?.vendorId,
      lastReadAt: this.#lastReadAt.get(id),
    }
  }
}

function briefly(work: unknown[]): Promise<unknown> {
  return Promise.race([Promise.all(work), sleep(OPEN_TIMEOUT_MS, undefined, { ref: false })])
}
