import { z } from 'zod'
import { line } from '../base/fields.ts'
import { BAUD_RATES, DEFAULT_BAUD_RATE } from '../codes/devices.ts'

export const MAX_GATES = 16
export const PULSE_MS = { least: 50, usual: 300, most: 10_000 }
/** A pulse that has not gone out this long after its admit is dropped: it would open for the next person. */
export const PULSE_DEADLINE_MS = 1000
export const MAX_CHANNEL = 8

const channel = z.int().min(1).max(MAX_CHANNEL).default(1).describe("The relay's number, counted from 1.")
const path = line(300).describe('A serial port, such as /dev/ttyUSB0 or COM3.')
const hex = z
  .string()
  .trim()
  .max(200)
  .regex(/^([0-9a-f]{2} ?)+$/i, 'must be bytes in hexadecimal, such as A0 01 01 A2')
const url = z.url({ protocol: /^https?$/ }).max(2000)
const networked = {
  host: line(260)
    .regex(/^[^\s/?#@\\]+$/, 'must be a host, such as 192.168.1.50')
    .refine((host) => URL.canParse(`http://${host}`), 'must be a host, such as 192.168.1.50'),
  channel,
  user: line(100).optional().describe('`admin`, if left out.'),
  password: z.string().min(1).max(200).optional().describe('It is never given back.'),
}

export const RelaySettings = z.discriminatedUnion('kind', [
  z.object({
    kind: z.literal('hid'),
    board: line(300)
      .nullable()
      .default(null)
      .describe('From `GET /v1/relay-boards`, or null for the only one.'),
    channel,
  }),
  z.object({ kind: z.literal('lcus'), path, channel }),
  z.object({
    kind: z.literal('bytes'),
    path,
    baudRate: z.literal(BAUD_RATES).default(DEFAULT_BAUD_RATE),
    on: hex,
    off: hex.optional().describe('Leave it out for a controller that closes by itself.'),
  }),
  z.object({ kind: z.literal('line'), path, line: z.enum(['dtr', 'rts']) }),
  z.object({ kind: z.literal('shelly'), ...networked }),
  z.object({ kind: z.literal('tasmota'), ...networked }),
  z.object({
    kind: z.literal('url'),
    method: z.enum(['GET', 'POST']).default('GET'),
    on: url.describe('Only its origin is given back, since the rest may hold a secret.'),
    off: url.optional().describe('Leave it out for a controller that closes by itself.'),
  }),
])
export type RelaySettings = z.infer<typeof RelaySettings>
export type RelayKind = RelaySettings['kind']
export type RelayOf<Kind extends RelayKind> = Extract<RelaySettings, { kind: Kind }>

export const GateSettings = z.object({
  name: line(100),
  enabled: z.boolean(),
  lockId: z
    .string()
    .max(100)
    .nullable()
    .describe(
      'Its door, which it follows from night to night. With null, the door that the kiosk screen shows.',
    ),
  direction: z.enum(['in', 'out', 'both']),
  pulseMs: z.int().min(PULSE_MS.least).max(PULSE_MS.most).describe('How long the relay stays on.'),
  relay: RelaySettings,
})
export type GateSettings = z.infer<typeof GateSettings>

export const GateChange = GateSettings.partial()
export type GateChange = z.infer<typeof GateChange>

export const NewGate = GateChange.required({ name: true, relay: true })
export type NewGate = z.infer<typeof NewGate>

export const GateCause = z.enum([
  'not_connected',
  'no_permission',
  'no_answer',
  'wrong_password',
  'refused',
  'busy',
  'no_door',
])
export type GateCause = z.infer<typeof GateCause>

export const GateFailure = z.object({ cause: GateCause, detail: z.string().describe('In English.') })
export type GateFailure = z.infer<typeof GateFailure>

const Missed = z.object({
  at: z.iso.datetime(),
  cause: GateCause,
  count: z.int().describe('Admits without a pulse since Gatehouse started, or the gate was changed.'),
})

export const Gate = GateSettings.extend({
  id: z.string(),
  servedLockId: z.string().optional().describe('The door that it serves now.'),
  problem: GateFailure.optional().describe('Why it would not open now.'),
  lastPulseAt: z.iso.datetime().optional(),
  missed: Missed.optional().describe('The last admit for which it did not open.'),
})
export type Gate = z.infer<typeof Gate>

export const GateState = z.object({
  id: z.string(),
  name: z.string(),
  problem: GateCause.optional(),
  missed: Missed.optional().describe('Only if that was in the last 10 minutes.'),
})
export type GateState = z.infer<typeof GateState>

export const RelayBoard = z.object({
  id: z.string().describe('The USB socket that it is plugged into.'),
  channels: z.int(),
})
export type RelayBoard = z.infer<typeof RelayBoard>
