import { z } from 'zod'
import {
  Gate,
  GateChange,
  GateFailure,
  GateState,
  MAX_GATES,
  NewGate,
  PULSE_DEADLINE_MS,
  PULSE_MS,
  RelayBoard,
} from '../gates/gates.ts'
import { items, json, nothing, routes } from './route.ts'

const manager = { needs: 'events:manage', machineWide: true } as const
const errors = ['not_a_serial_port', 'port_in_list', 'relay_in_use'] as const

export const gatesApi = routes('Gates', {
  'GET /v1/gates': { summary: "List this computer's turnstiles and gates", ...manager, answer: items(Gate) },
  'POST /v1/gates': {
    summary: 'Add a turnstile or gate',
    description: `Each admit that this computer gives at its door pulses its relay once, within ${PULSE_DEADLINE_MS} ms or not at all. By default it is an entrance, with a pulse of ${PULSE_MS.usual} ms. A computer has at most ${MAX_GATES} gates.`,
    ...manager,
    audit: 'gate.added',
    body: NewGate,
    answer: json(201, Gate),
    errors,
  },
  'PATCH /v1/gates/:id': {
    summary: 'Change a gate',
    description: 'What is left out stays as it is. A `relay` replaces the whole relay, with its secrets.',
    ...manager,
    audit: 'gate.changed',
    body: GateChange,
    answer: Gate,
    errors,
  },
  'DELETE /v1/gates/:id': { summary: 'Remove a gate', ...manager, audit: 'gate.removed', answer: nothing() },
  'POST /v1/gates/:id/tests': {
    summary: 'Open a gate once, with no admit',
    ...manager,
    audit: 'gate.tested',
    answer: z.object({ failure: GateFailure.optional() }),
  },
  'GET /v1/gate-states': {
    summary: 'See whether the gates that are in use open',
    needs: 'guests:read',
    machineWide: true,
    answer: items(GateState),
  },
  'GET /v1/relay-boards': {
    summary: 'List the USB HID relay boards that are plugged in',
    ...manager,
    answer: items(RelayBoard),
  },
})
