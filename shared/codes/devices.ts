import { z } from 'zod'
import { line } from '../base/fields.ts'
import { Direction } from '../door/verdict.ts'
import { Reading } from './readings.ts'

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
  lockId: z
    .string()
    .max(100)
    .nullable()
    .describe('Its door. With null, it follows the door that the kiosk screen shows.'),
  direction: Direction,
  baudRate: BaudRate.describe('Only a serial port uses it.'),
})
export type ScannerSettings = z.infer<typeof ScannerSettings>

export const ScannerChange = ScannerSettings.partial()
export type ScannerChange = z.infer<typeof ScannerChange>

export const NewSerialPort = ScannerChange.extend({ path: line(300) })
export type NewSerialPort = z.infer<typeof NewSerialPort>

export const ScannerKind = z.enum(['hid', 'serial'])
export type ScannerKind = z.infer<typeof ScannerKind>

export const Fix = z
  .enum(['udev_rule', 'dialout_group', 'input_monitoring', 'close_other_program', 'replug'])
  .describe('What to do about a device that does not open.')
export type Fix = z.infer<typeof Fix>

export const Scanner = ScannerSettings.extend({
  id: z.string(),
  name: z.string(),
  kind: ScannerKind,
  added: z.boolean().describe('An admin added this port. The other scanners were found.'),
  state: z.enum(['ready', 'opening', 'failed', 'unplugged', 'off']),
  path: z.string().optional(),
  vendorId: z.string().optional(),
  problem: z
    .object({ fix: Fix, detail: z.string().describe("The system's own message.") })
    .optional()
    .describe('Why the state is `failed`.'),
  lastReadAt: z.iso.datetime().optional(),
})
export type Scanner = z.infer<typeof Scanner>

export const ScannerList = z.object({
  items: z.array(Scanner),
  followedLockId: z
    .string()
    .optional()
    .describe('The door that a scanner serves while it has none of its own.'),
  unavailable: z
    .partialRecord(ScannerKind, z.string())
    .describe("The kinds that this computer cannot look for, each with the system's message."),
  testing: z.boolean().describe('Reads go to a live test, and are not decided.'),
})
export type ScannerList = z.infer<typeof ScannerList>

export const SerialPortChoice = z.object({ path: z.string(), manufacturer: z.string().optional() })
export type SerialPortChoice = z.infer<typeof SerialPortChoice>

export const LIVE_TEST_MINUTES = 3

export const LiveTestMessage = z.discriminatedUnion('type', [
  z.object({ type: z.literal('started'), lastsMs: z.int() }),
  z.object({ type: z.literal('read'), scanner: z.string(), text: z.string(), reading: Reading }),
])
export type LiveTestMessage = z.infer<typeof LiveTestMessage>

export const UDEV_RULE_FILE = '70-gatehouse-scanners.rules'

/** Covers the known makers, and any others that are named. */
export function udevRule(otherVendorIds: string[] = []): string {
  const ids = [...new Set([...Object.keys(SCANNER_VENDORS), ...otherVendorIds])].join('|')
  const match = `ATTRS{idVendor}=="${ids}", MODE="0660", TAG+="uaccess"`
  return [
    '# Lets Gatehouse read barcode scanners, and keeps ModemManager off them.',
    `SUBSYSTEM=="hidraw", ${match}, GROUP="plugdev"`,
    `SUBSYSTEM=="tty", ${match}, GROUP="dialout", ENV{ID_MM_DEVICE_IGNORE}="1"`,
    '# Lets it switch USB relay boards, for turnstiles and gates.',
    'SUBSYSTEM=="hidraw", ATTRS{idVendor}=="16c0", ATTRS{idProduct}=="05df", ATTRS{product}=="USBRelay*", MODE="0660", TAG+="uaccess", GROUP="plugdev"',
    '',
  ].join('\n')
}
