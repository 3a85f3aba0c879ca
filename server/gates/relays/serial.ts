import { promisify } from 'node:util'
import { DEFAULT_BAUD_RATE } from '../../../shared/codes/devices.ts'
import type { RelayOf } from '../../../shared/gates/gates.ts'
import { serialNodeAt } from '../../scanners/serial/port-path.ts'
import type { LoadSerial } from '../../scanners/serial/serial-ports.ts'
import { RelayFault } from './fault.ts'
import type { Handle, Handles } from './handles.ts'
import type { Relay } from './relay.ts'

const LCUS_START = 0xa0

type Settings = RelayOf<'lcus' | 'bytes' | 'line'>
type Done = (error?: Error | null) => void

export interface Port extends Handle {
  node: string
  isOpen(): boolean
  write(bytes: Buffer): Promise<void>
  setLine(line: 'dtr' | 'rts', on: boolean): Promise<void>
}

/** A start byte, the relay's number, 1 or 0, and the sum of those three. */
function lcusCommand(channel: number, on: boolean): Buffer {
  return Buffer.from([LCUS_START, channel, Number(on), LCUS_START + channel + Number(on)])
}

const unplugged = (path: string): RelayFault => new RelayFault('not_connected', `${path} is not plugged in.`)

async function openPort(load: LoadSerial, settings: Settings): Promise<Port> {
  const { path } = settings
  const node = await serialNodeAt(path)
  if (!node) throw unplugged(path)
  const { SerialPort } = await load()
  const baudRate = settings.kind === 'bytes' ? settings.baudRate : DEFAULT_BAUD_RATE
  const port = new SerialPort({ path, baudRate, autoOpen: false })
  await promisify(port.open.bind(port))()
  // A failure also reaches the call that met it. What a board answers is not needed.
  port.on('error', () => undefined).resume()
  const lines = { dtr: false, rts: false }
  let unsent = 0

  function requireOpen(): void {
    // The library would keep a write until the port opens again.
    if (!port.isOpen) throw unplugged(path)
  }

  return {
    node,
    isOpen: () => port.isOpen,
    async write(bytes) {
      requireOpen()
      unsent++
      await promisify((done: Done) => port.write(bytes, done))()
      await promisify(port.drain.bind(port))()
      unsent--
    },
    async setLine(line, on) {
      requireOpen()
      lines[line] = on
      await promisify((done: Done) => port.set({ ...lines }, done))()
    },
    async close() {
      if (!port.isOpen) return
      // Closing would otherwise still send what the system holds.
      if (unsent > 0) await new Promise((flushed) => port.flush(flushed))
      await new Promise((closed) => port.close(closed))
    },
  }
}

export function serialRelay(settings: Settings, load: LoadSerial, handles: Handles<Port>): Relay {
  const { path } = settings
  const open = (): Promise<Port> => openPort(load, settings)

  async function set(port: Port, on: boolean): Promise<void> {
    if (settings.kind === 'line') return port.setLine(settings.line, on)
    if (settings.kind === 'lcus') return port.write(lcusCommand(settings.channel, on))
    const hex = on ? settings.on : settings.off
    if (hex) await port.write(Buffer.from(hex.replaceAll(' ', ''), 'hex'))
  }

  return {
    set: (on, deadline) => handles.use(path, open, deadline, (port) => set(port, on)),
    probe: (deadline) =>
      handles.use(path, open, deadline, async (port) => {
        if (!port.isOpen() || port.node !== (await serialNodeAt(path))) throw unplugged(path)
      }),
  }
}
