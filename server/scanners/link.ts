import type { Scanner } from '../../shared/codes/devices.ts'
import type { Connection, Device, Read } from './device.ts'
import { detailOf, fixFor } from './fixes.ts'

/** One attempt to open a device, and the connection that came of it. */
export class Link {
  readonly device: Device
  readonly baudRate: number
  /** Resolves once the device is open or has refused. */
  readonly opened: Promise<void>
  state: 'opening' | 'ready' | 'failed' | 'unplugged' = 'opening'
  problem: Scanner['problem']
  #connection?: Connection
  #closed?: Promise<void>

  /** A retry keeps showing the earlier problem until it has its own result. */
  constructor(device: Device, baudRate: number, onRead: (read: Read) => void, earlier?: Link) {
    this.device = device
    this.baudRate = baudRate
    this.problem = earlier?.problem
    this.opened = this.#open(onRead, earlier)
  }

  serves(device: Device, baudRate: number): boolean {
    const isAlive = this.state === 'opening' || this.state === 'ready'
    return isAlive && device.node === this.device.node && baudRate === this.baudRate
  }

  close(): Promise<void> {
    this.state = 'unplugged'
    // Closing a device that is gone may fail, and then there is nothing left to do.
    return (this.#closed ??= this.opened.then(() => this.#connection?.close()).catch(() => undefined))
  }

  async #open(onRead: (read: Read) => void, earlier?: Link): Promise<void> {
    await earlier?.close()
    try {
      this.#connection = await this.device.open({
        baudRate: this.baudRate,
        onRead: (read) => (this.#closed ? undefined : onRead(read)),
        onLost: () => void this.close(),
      })
      this.problem = undefined
    } catch (error) {
      const detail = detailOf(error)
      this.problem = { fix: fixFor(this.device.kind, detail, process.platform), detail }
    }
    if (!this.#closed) this.state = this.problem ? 'failed' : 'ready'
  }
}
