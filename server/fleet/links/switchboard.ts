import type { IncomingMessage } from 'node:http'
import type { Duplex } from 'node:stream'
import { SECOND } from '../../../shared/base/clock.ts'
import { LocalSetting } from '../../store/local-setting.ts'
import type { Storage } from '../../store/storage.ts'
import type { Identity } from '../identity.ts'
import type { Members } from '../members.ts'
import type { Handler, Link } from './link.ts'
import type { Links } from './links.ts'
import type { Tunnels } from './tunnel.ts'

const MAX_STRANGERS = 200
const STRANGERS_TIME = 5 * SECOND

interface Parts extends Storage {
  identity: Identity
  members: Members
  links: Links
  /** Gives the handler for a caller whose key is no member's. */
  strangers: (link: Link) => Handler
}

/** Makes and takes connections, and finds out whose they are. */
export class Switchboard {
  readonly #parts: Parts
  #tunnels?: Promise<Tunnels>
  #unidentified = 0
  #stopped = false

  constructor(parts: Parts) {
    this.#parts = parts
  }

  /** Tries each address, and resolves to the first at which `isExpected` finds the right key. */
  async dial(
    addresses: string[],
    isExpected: (key: string) => boolean,
  ): Promise<{ link: Link; address: string } | undefined> {
    const tunnels = await this.#loaded()
    for (const address of addresses) {
      if (this.#stopped) break
      const link = await tunnels.dial(address).catch(() => undefined)
      if (link && isExpected(link.peerKey) && !this.#stopped) return { link, address }
      link?.close()
    }
    return undefined
  }

  async accept(request: IncomingMessage, socket: Duplex, head: Buffer): Promise<void> {
    socket.on('error', () => socket.destroy())
    if (this.#unidentified >= MAX_STRANGERS) return void socket.destroy()
    this.#unidentified++
    try {
      const link = await (await this.#loaded()).accept(request, socket, head)
      if (!this.identify(link)) await this.#hear(link)
    } catch {
      socket.destroy()
    } finally {
      this.#unidentified--
    }
  }

  /** Hands the link to the transport if its key is a member's. False if nobody has that key. */
  identify(link: Link): boolean {
    const { members, identity, links } = this.#parts
    const member = members.all().find(({ signingKey }) => signingKey === link.peerKey)
    if (!member) return false
    if (member.id === identity.id || this.#stopped) link.close()
    else if (member.removal) links.turnAway(link)
    else links.adopt(link, member.id)
    return true
  }

  /** Loads the libraries early, so that the first caller's handshake does not wait for them. */
  async prepare(): Promise<void> {
    await this.#loaded()
  }

  stop(): void {
    this.#stopped = true
  }

  #hear(link: Link): Promise<void> {
    link.handler = this.#parts.strangers(link)
    return new Promise((resolve) => {
      link.onClose(resolve)
      setTimeout(() => (link.kiosk ? resolve() : link.close()), STRANGERS_TIME).unref()
    })
  }

  #loaded(): Promise<Tunnels> {
    this.#tunnels ??= this.#load().catch((error: unknown) => {
      this.#tunnels = undefined
      throw error
    })
    return this.#tunnels
  }

  async #load(): Promise<Tunnels> {
    const { store, clock, identity } = this.#parts
    const kept = new LocalSetting<string>(store, 'kiosk-certificate')
    const certificate =
      kept.get() ??
      kept.set(
        await (
          await import('../../credentials/certify.ts')
        ).certifyItself(identity.signingKey, identity.id, clock()),
      )
    return new (await import('./tunnel.ts')).Tunnels(identity, certificate)
  }
}
