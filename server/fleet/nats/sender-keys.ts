import { randomBytes } from 'node:crypto'
import { newId } from '../../base/random.ts'
import { Signal } from '../../base/signal.ts'
import type { Identity } from '../identity.ts'
import type { Members } from '../members.ts'
import { unwrap, wrap } from './wrapping.ts'

/** A sender's key, wrapped for each member. A removed member finds `null` in its place. */
export type Ring = Record<string, string | null>

export interface SenderKey {
  id: string
  secret: Buffer
  ring: Ring
}

/** The key under which this kiosk sends, and those of the others. None is kept on disk. */
export class SenderKeys {
  readonly learnt = new Signal()
  /** Another member has said that this kiosk is removed. */
  readonly turnedAway = new Signal()
  readonly #identity: Identity
  readonly #members: Members
  readonly #known = new Map<string, Buffer>()
  #own?: { id: string; secret: Buffer; members: number; removed: number; key: Promise<SenderKey> }

  constructor(identity: Identity, members: Members) {
    this.#identity = identity
    this.#members = members
  }

  /** A newcomer is given the key that is in use. A removal ends that key. */
  own(): Promise<SenderKey> {
    const all = this.#members.all()
    const removed = all.filter(({ removal }) => removal).length
    const last = this.#own?.removed === removed ? this.#own : undefined
    if (last?.members === all.length) return last.key
    const { id, secret } = last ?? { id: newId(), secret: randomBytes(32) }
    this.#known.set(`${this.#identity.id} ${id}`, secret)
    const key = Promise.all(
      all.map(async (one) => [one.id, one.removal ? null : await wrap(secret, one.boxKey)] as const),
    ).then((ring) => ({ id, secret, ring: Object.fromEntries(ring) }))
    this.#own = { id, secret, members: all.length, removed, key }
    return key
  }

  find(kiosk: string, id: string): Buffer | undefined {
    return this.#known.get(`${kiosk} ${id}`)
  }

  /** Takes this kiosk's key from a ring. The caller has checked that kiosk's signature on it. */
  async learn(kiosk: string, id: string, ring: Ring): Promise<Buffer | undefined> {
    const wrapped = ring[this.#identity.id]
    if (wrapped === null) this.turnedAway.emit()
    if (!wrapped) return undefined
    const secret = await unwrap(wrapped, this.#identity.boxKey)
    this.#known.set(`${kiosk} ${id}`, secret)
    this.learnt.emit()
    return secret
  }
}
