import { z } from 'zod'
import { line } from '../base/fields.ts'
import { Direction } from '../door/verdict.ts'
import type { Reading } from './readings.ts'

export const SCANNER_VENDORS = {
  '0c2e': 'Honeywell',
  '23d0': 'Youjie',
  '05e0': 'Zebra',
  '05f9': 'Datalogic',
  '1eab': 'Newland',
} as const

export const BAUD_RATES = [1200, 2400, 4800, 9600, 19200, 38400, 57600, 115200] as const
export const DEFAULT_BAUD_RATE = 9600
const BaudRate = z.literal(BAUD_RATES)

export const ScannerSettings = z.object({
  name: line(100),
  enabled: z.boolean(),
  /** With null, the scanner follows the door that the kiosk shows. */
  lockId: z.string().max(100).nullable(),
  direction: Direction,
  /** Serial only. */
  baudRate: BaudRate,
})
export type ScannerSettings = z.infer<typeof ScannerSettings>

export const ScannerChange = ScannerSettings.partial()
export type ScannerChange = z.infer<typeof ScannerChange>

export const NewSerialPort = ScannerChange.extend({ path: line(300) })
export type NewSerialPort = z.infer<typeof NewSerialPort>

export type ScannerKind = 'hid' | 'serial'

/** What to do about a device that does not open. */
export type Fix = 'udev_rule' | 'dialout_group' | 'input_monitoring' | 'close_other_program' | 'replug'

export interface Scanner extends ScannerSettings {
  id: string
  kind: ScannerKind
  /** An admin added this port. The others were found. */
  added: boolean
  state: 'ready' | 'opening' | 'failed' | 'unplugged' | 'off'
  path?: string
  vendorId?: string
  /** With `failed`. `detail` is the system's own message. */
  problem?: { fix: Fix; detail: string }
  lastReadAt?: string
}

export interface ScannerList {
  items: Scanner[]
  /** The door that scanners without one of their own serve now. */
  followedLockId?: string
  /** The kinds that this machine cannot look for, each with the system's message. */
  unavailable: Partial<Record<ScannerKind, string>>
  /** Reads go to a live test, and are not decided. */
  testing: boolean
}

export interface SerialPortChoice {
  path: string
  manufacturer?: string
}

export const LIVE_TEST_MINUTES = 3

/** What the socket at `GET /v1/scanners/live-test` sends. */
export type LiveTestMessage =
  { type: 'started'; lastsMs: number } | { type: 'read'; scanner: string; text: string; reading: Reading }

export const UDEV_RULE_FILE = '70-gatehouse-scanners.rules'

/** Covers the known makers, and any others that are named. */
export function udevRule(otherVendorIds: string[] = []): string {
  const ids = [...new Set([...Object.keys(SCANNER_VENDORS), ...otherVendorIds])].join('|')
  const match = `ATTRS{idVendor}=="${ids}", MODE="0660", TAG+="uaccess"`
  return [
    '# Lets Gatehouse read barcode scanners, and keeps ModemManager off them.',
    `SUBSYSTEM=="hidraw", ${match}, GROUP="plugdev"`,
    `SUBSYSTEM=="tty", ${match}, GROUP="dialout", ENV{ID_MM_DEVICE_IGNORE}="1"`,
    '',
  ].join('\n')
}
