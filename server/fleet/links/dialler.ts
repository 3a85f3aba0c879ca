import { SECOND } from '../../../shared/base/clock.ts'
import type { Directory } from '../directory.ts'
import type { Members } from '../members.ts'
import type { Link } from './link.ts'
import type { Links } from './links.ts'
import type { Switchboard } from './switchboard.ts'

const AGAIN_SOON = SECOND / 4
const AGAIN_LATER = 5 * SECOND
/** How long the host must be away before the doors look for each other. */
const SEARCH_AFTER = 2 * SECOND

interface Parts {
  self: string
  members: Members
  directory: Directory
  links: Links
  switchboard: Switchboard
}

/**
 * Keeps the connections that this kiosk should have: to the host and the relay. Without the host it finds any other
 * kiosk, so that entries still spread and a new host is heard of. The host calls on those that have not called.
 */
export class Dialler {
  readonly #parts: Parts
  readonly #dialled = new Map<string, Link>()
  /** By kiosk: when it may be tried again, by `performance.now`. */
  readonly #notBefore = new Map<string, number>()
  #hostSeenAt = performance.now()
  #visit = { kiosk: '', at: performance.now(), count: 0 }

  constructor(parts: Parts) {
    this.#parts = parts
  }

  /** With `relayOnly`, another transport is doing the work. */
  tend({ relayOnly }: { relayOnly: boolean }): void {
    const { self, links, directory } = this.#parts
    const host = directory.holderOf('host')
    const relay = directory.holderOf('relay')
    // The kiosks' addresses are on the venue's network, and mean something else where the relay is.
    if (relay === self) return
    const hasHost = host === self || (!!host && links.reaches(host))
    if (relayOnly || hasHost) this.#hostSeenAt = performance.now()
    const isSearching = performance.now() - this.#hostSeenAt > SEARCH_AFTER
    const offices = relayOnly ? [relay] : [relay, host]
    const others = this.#parts.members.others().map(({ id }) => id)

    for (const kiosk of offices) if (kiosk && kiosk !== self) this.#call(kiosk, AGAIN_SOON)
    const rest = others.filter((kiosk) => !offices.includes(kiosk))
    if (host === self && !relayOnly) rest.forEach((kiosk) => this.#call(kiosk, AGAIN_LATER))
    else if (isSearching) {
      this.#findOne(rest.filter((kiosk) => kiosk !== this.#visit.kiosk))
      this.#visitNext(rest)
    } else for (const kiosk of rest) this.#dialled.get(kiosk)?.end()
  }

  /** Takes over a link that a join has made. */
  keep(kiosk: string, link: Link): void {
    this.#dialled.get(kiosk)?.close()
    this.#dialled.set(kiosk, link)
    link.onClose(() => this.#dialled.get(kiosk) === link && this.#dialled.delete(kiosk))
  }

  // Every kiosk tries the same order, so they gather at the oldest one that answers.
  #findOne(kiosks: string[]): void {
    if (kiosks.some((kiosk) => this.#dialled.has(kiosk))) return
    const next = kiosks.find((kiosk) => this.#parts.links.reaches(kiosk) || this.#isDue(kiosk))
    if (next) this.#call(next, AGAIN_LATER)
  }

  // The kiosks that have gathered may be cut off from one that knows the new host, so each is called briefly in turn.
  #visitNext(kiosks: string[]): void {
    const { kiosk, at, count } = this.#visit
    if (performance.now() - at < AGAIN_LATER) return
    const { links } = this.#parts
    const isOnlyLink = !kiosks.some((one) => one !== kiosk && links.reaches(one))
    if (!isOnlyLink) this.#dialled.get(kiosk)?.end()
    const unreached = kiosks.filter((one) => !links.reaches(one))
    const next = unreached[count % unreached.length] ?? ''
    this.#visit = { kiosk: next, at: performance.now(), count: count + 1 }
    if (next) this.#call(next, AGAIN_LATER)
  }

  #isDue(kiosk: string): boolean {
    return performance.now() >= (this.#notBefore.get(kiosk) ?? 0)
  }

  #call(kiosk: string, pause: number): void {
    const { links, directory, members, switchboard } = this.#parts
    if (links.reaches(kiosk) || !this.#isDue(kiosk)) return
    this.#notBefore.set(kiosk, Infinity)
    const signingKey = members.find(kiosk)?.signingKey
    void switchboard
      .dial(directory.addressesOf(kiosk), (key) => key === signingKey)
      .then((found) => found && switchboard.identify(found.link) && this.keep(kiosk, found.link))
      .catch(() => undefined)
      .finally(() => this.#notBefore.set(kiosk, performance.now() + pause))
  }
}
