import { realpath } from 'node:fs/promises'
import { basename } from 'node:path'
import type { ScannerKind } from '../../shared/codes/devices.ts'

export interface Read {
  text: string
  /** The time since its first byte came. */
  tookMs: number
}

export interface Opening {
  baudRate: number
  onRead(read: Read): void
  onLost(): void
}

export interface Connection {
  close(): Promise<void>
}

/** A scanner that is plugged in now. */
export interface Device {
  kind: ScannerKind
  name: string
  path: string
  vendorId?: string
  /** It stays the same after replugging. Two devices of one model share it unless their serial numbers differ. */
  model: string
  /** Where it is plugged in, which tells two identical devices apart. */
  socket: string
  /** It differs from every other device's. When it changes, an open connection is dead. */
  node: string
  open(opening: Opening): Promise<Connection>
}

/** Linux numbers device files in order of arrival, so there the USB socket is looked up. */
export async function socketOf(deviceClass: 'hidraw' | 'tty', path: string): Promise<string> {
  const place = await realpath(`/sys/class/${deviceClass}/${basename(path)}/device`).catch(() => '')
  return /\/(\d+-[\d.]+):\d+\.\d+(\/|$)/.exec(place)?.[1] ?? path
}
