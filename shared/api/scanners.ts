import {
  LIVE_TEST_MINUTES,
  LiveTestMessage,
  NewSerialPort,
  Scanner,
  ScannerChange,
  ScannerList,
  SerialPortChoice,
} from '../codes/devices.ts'
import { items, nothing, routes, socket } from './route.ts'

const manager = { needs: 'events:manage', machineWide: true } as const

export const scannersApi = routes('Scanners', {
  'GET /v1/scanners': {
    summary: "List this computer's USB and serial scanners",
    ...manager,
    answer: ScannerList,
  },
  'POST /v1/scanners': {
    summary: 'Add a serial port as a scanner',
    ...manager,
    audit: 'scanner.added',
    body: NewSerialPort,
    answer: Scanner,
    errors: ['not_a_serial_port', 'port_in_list', 'relay_in_use'],
  },
  'PATCH /v1/scanners/:id': {
    summary: 'Change a scanner',
    description: 'What is left out stays as it is.',
    ...manager,
    audit: 'scanner.changed',
    body: ScannerChange,
    answer: Scanner,
  },
  'DELETE /v1/scanners/:id': {
    summary: 'Forget a scanner',
    description: 'It refuses a scanner that is plugged in and would be found again.',
    ...manager,
    audit: 'scanner.removed',
    answer: nothing(),
    errors: ['plugged_in'],
  },
  'GET /v1/serial-ports': {
    summary: 'List the serial ports that can be added',
    ...manager,
    answer: items(SerialPortChoice),
  },
  'GET /v1/scanners/live-test': {
    summary: 'See what the scanners read, without deciding it',
    description: `The test runs while the socket is open, for up to ${LIVE_TEST_MINUTES} minutes.`,
    ...manager,
    answer: socket(LiveTestMessage),
  },
})
