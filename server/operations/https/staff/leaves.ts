import { X509Certificate } from 'node:crypto'
import { DAY, HOUR } from '../../../../shared/base/clock.ts'
import { bareHost } from '../../../base/addresses.ts'
import type { TlsIdentity } from '../../../network/tls-switch.ts'
import { SealedSetting } from '../../../store/vault/sealed-setting.ts'
import type { HttpsParts } from '../own-certificate.ts'
import { isInRanges, plainAddress } from './ranges.ts'
import type { StaffRoots } from './roots.ts'

const MAX_KEPT = 8
const QUIET = 6 * HOUR
const RENEW_WHEN_QUIET = 120 * DAY
const RENEW_ANYWAY = DAY

interface Leaf extends TlsIdentity {
  /** Its addresses and its roots. */
  madeFor: string
  from: number
  until: number
}

/**
 * This computer's certificates under the venue's root, one for each address at which it is dialled. A browser warns
 * again about every new one, so they outlast a restart, and are renewed between events.
 */
export class StaffLeaves {
  readonly #parts: HttpsParts
  readonly #roots: StaffRoots
  readonly #stored: SealedSetting<Leaf[]>
  #kept: Leaf[] | undefined
  #lastAsked = -Infinity
  #turn: Promise<unknown> = Promise.resolve()

  constructor(parts: HttpsParts, roots: StaffRoots) {
    this.#parts = parts
    this.#roots = roots
    this.#stored = new SealedSetting(parts, 'staff-leaves')
  }

  /** One call at a time, so that a browser's parallel connections all get the same leaf. */
  at(localAddress: string): Promise<TlsIdentity> {
    const leaf = this.#turn.then(() => this.#findOrMake(this.#addressesAt(localAddress)))
    this.#turn = leaf.catch(() => undefined)
    return leaf
  }

  #addressesAt(localAddress: string): string[] {
    // In a container, phones dial the address of `--public-url`, which is none of this computer's.
    const given = bareHost(new URL(this.#parts.network.staffUrl()))
    const own = plainAddress(localAddress)
    const isGiven = this.#parts.network.publicUrlSource === 'flag' && isInRanges(given)
    return [...new Set(isGiven ? [own, given] : [own])]
  }

  async #findOrMake(addresses: string[]): Promise<Leaf> {
    const { clock, store } = this.#parts
    const roots = await this.#roots.all()
    const madeFor = [...addresses, ...roots.map(({ id }) => id)].join()
    const now = clock()
    const margin = now - this.#lastAsked > QUIET ? RENEW_WHEN_QUIET : RENEW_ANYWAY
    this.#lastAsked = now
    const kept = (this.#kept ??= this.#stored.get() ?? [])
    const known = kept.find((leaf) => leaf.madeFor === madeFor)
    if (known && known.from <= now && now + margin < known.until) return known

    const { newLeaf } = await import('./certify.ts')
    const identity = await newLeaf(addresses, roots, now)
    const { validFromDate, validToDate } = new X509Certificate(identity.cert)
    const leaf = { ...identity, madeFor, from: +validFromDate, until: +validToDate }
    const leaves = [leaf, ...kept.filter((other) => other !== known)].slice(0, MAX_KEPT)
    this.#kept = leaves
    store.whenWritable(() => this.#stored.set(leaves))
    return leaf
  }
}
