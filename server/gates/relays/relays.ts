import type { HIDAsync } from 'node-hid'
import type { GateSettings, RelaySettings } from '../../../shared/gates/gates.ts'
import type { LoadSerial } from '../../scanners/serial/serial-ports.ts'
import { Handles } from './handles.ts'
import { hidRelay, type LoadHid } from './hid.ts'
import { type Network, shellyRelay, tasmotaRelay, urlRelay } from './network.ts'
import type { Relay } from './relay.ts'
import { type Port, serialRelay } from './serial.ts'

interface Parts extends Network {
  loadHid: LoadHid
  loadSerial: LoadSerial
}

export const portsOf = (relays: RelaySettings[]): string[] =>
  relays.flatMap((relay) => ('path' in relay ? relay.path : []))

/** Makes a relay of any kind, and holds the devices that relays have opened. */
export class Relays {
  readonly #parts: Parts
  readonly #boards = new Handles<HIDAsync>()
  readonly #ports = new Handles<Port>()

  constructor(parts: Parts) {
    this.#parts = parts
  }

  of({ relay, pulseMs }: GateSettings): Relay {
    switch (relay.kind) {
      case 'hid':
        return hidRelay(relay, this.#parts.loadHid, this.#boards)
      case 'shelly':
        return shellyRelay(relay, pulseMs, this.#parts)
      case 'tasmota':
        return tasmotaRelay(relay, pulseMs, this.#parts)
      case 'url':
        return urlRelay(relay, this.#parts)
      default:
        return serialRelay(relay, this.#parts.loadSerial, this.#ports)
    }
  }

  async closeAllBut(used: RelaySettings[]): Promise<void> {
    const boards = used.flatMap((relay) => (relay.kind === 'hid' ? (relay.board ?? '') : []))
    await Promise.all([this.#boards.closeAllBut(boards), this.#ports.closeAllBut(portsOf(used))])
  }
}
