import { setTimeout as sleep } from 'node:timers/promises'
import type { NatsAccess, NatsView } from '../../../shared/fleet/nats.ts'
import { describeFault, type Log } from '../../base/log.ts'
import type { Storage } from '../../store/storage.ts'
import type { Fleet } from '../fleet.ts'
import { NatsSetting } from './nats-setting.ts'
import type { NatsTransport } from './nats-transport.ts'

const [LOOKS, LOOK_MS] = [40, 50]

interface Parts extends Storage {
  log: Log
  fleet: Fleet
}

/** Keeps this kiosk on the transport that the venue has chosen. The NATS client is loaded only once that is NATS. */
export class NatsSwitch {
  readonly #parts: Parts
  readonly #setting: NatsSetting
  #running?: { transport: NatsTransport; revision: string }
  #work = Promise.resolve()
  #isOn = false

  constructor(parts: Parts) {
    this.#parts = parts
    this.#setting = new NatsSetting(parts, parts.fleet)
    const { links, syncStatusChanged } = parts.fleet
    for (const signal of [this.#setting.changed, links.changed, syncStatusChanged])
      signal.listen(() => void this.#follow())
  }

  start(): void {
    this.#isOn = true
    void this.#follow()
  }

  async stop(): Promise<void> {
    this.#isOn = false
    await this.#work
    await this.#running?.transport.stop()
  }

  view(): NatsView {
    const setting = this.#setting.get()
    if (!setting) return { enabled: false }
    const { url, signIn, ca } = setting
    const health = this.#running?.transport.health ?? { state: 'unreachable', unsent: 0 }
    return { enabled: true, url, signIn, ca, ...health }
  }

  async turnOn(access: NatsAccess): Promise<void> {
    const { Broker } = await import('./broker.ts')
    const venue = this.#setting.venue()
    await Broker.prepare(access, venue, this.#parts.fleet.timeouts)
    await this.#setting.save(access, venue)
    await this.#follow()
    // This waits briefly, so that the answer usually shows NATS at work.
    for (let looks = 0; looks < LOOKS && !this.#running?.transport.takesReservations; looks++)
      await sleep(LOOK_MS)
  }

  async turnOff(): Promise<void> {
    this.#setting.remove()
    await this.#follow()
  }

  #follow(): Promise<void> {
    return (this.#work = this.#work
      .then(() => (this.#isOn ? this.#apply() : undefined))
      .catch((error: unknown) => this.#parts.log(`Changing the transport failed: ${describeFault(error)}`)))
  }

  async #apply(): Promise<void> {
    const { fleet } = this.#parts
    const setting = fleet.syncStatus === 'removed' ? undefined : this.#setting.get()
    if (setting) await this.#setting.share(setting)
    if (setting?.revision === this.#running?.revision) return
    const access = setting && (await this.#setting.access(setting))
    const old = this.#running?.transport
    if (setting && access) {
      const { NatsTransport } = await import('./nats-transport.ts')
      this.#running = {
        transport: new NatsTransport(this.#parts, access, setting.venue),
        revision: setting.revision,
      }
    } else this.#running = undefined
    fleet.choose(this.#running?.transport)
    await old?.stop()
  }
}
