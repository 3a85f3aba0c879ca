import { realpath } from 'node:fs/promises'
import { basename } from 'node:path'
import type { ScannerKind } from '../../shared/codes/devices.ts'

export interface Read {
  text: string
  /** From its first byte until now. */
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
  /** The same after replugging. Twins with no serial number, or the same one, share it. */
  model: string
  /** Where it is plugged in, which tells twins apart. */
  socket: string
  /** Differs from every other device's. When it changes, an open connection is dead. */
  node: string
  open(opening: Opening): Promise<Connection>
}

/** Linux numbers device files in order of arrival, so there the USB socket is looked up. */
export async function socketOf(deviceClass: 'hidraw' | 'tty', path: string): Promise<string> {
  const place = await realpath(`/sys/class/${deviceClass}/${basename(path)}/device`).catch(() => '')
  return /\/(\d+-[\d.]+):\d+\.\d+(\/|$)/.exec(place)?.[1] ?? path
}
