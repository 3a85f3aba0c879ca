import type { Principal } from '../../../shared/access/access.ts'
import type { AnswerOf, Input } from '../../../shared/api/call.ts'
import type { RouteName } from '../../../shared/api/index.ts'
import { SECOND } from '../../../shared/base/clock.ts'
import { isPassing } from '../../ui/api.ts'
import { Answerer } from './answerer.ts'
import { Copier } from './copier.ts'
import { Courier } from './courier.ts'
import { Ledger } from './ledger.ts'
import type { NoDoor, Parts, Place } from './parts.ts'
import type { StoredCopy } from './storage.ts'
import { Loop, Turns } from './timing.ts'

const FOLLOW_EVERY_MS = 15 * SECOND
const RETRY_MS = SECOND

export type Problem = NoDoor | 'no_list' | 'storage' | 'other_tab'

export interface Status extends Partial<Place> {
  count?: { inside: number; capacity: number | null }
  isAlone: boolean
  /** When the list was last known to be current, by this phone's clock. */
  listAt?: number
  unsent: number
  /** From 0 to 1, while a list is being loaded. */
  progress?: number
  problem?: Problem
}

/** A phone as a door. It needs no browser, so a test can give it a network and a storage of its own. */
export class Engine {
  readonly #parts: Parts
  readonly #ledger: Ledger
  readonly #courier: Courier
  readonly #answerer: Answerer
  readonly #turns = new Turns()
  readonly #following = new Loop(() => this.#followDoor())
  readonly #ageing = new Loop(() => this.#wipeIfOver())
  #principal?: Principal
  #copier?: Copier
  #found?: Place | NoDoor
  #isInContact = true
  #isStopped = false

  constructor(parts: Parts) {
    const [ledger, turns] = [new Ledger(parts), this.#turns]
    this.#parts = parts
    this.#ledger = ledger
    this.#courier = new Courier({
      ...{ parts, ledger, ...this.#contact },
      report: () => ({ lockId: this.#copier?.lockId, listAt: this.#copier?.whole?.listAt }),
    })
    this.#answerer = new Answerer({
      ...{ parts, ledger, turns, onContact: this.#contact.onContact },
      copier: () => this.#copier,
      isAlone: () => this.#isAlone,
      onDeeds: () => this.#courier.loop.wake(),
    })
  }

  readonly #contact = {
    isInContact: (): boolean => this.#isInContact,
    onContact: (isInContact: boolean): void => {
      if (isInContact === this.#isInContact) return
      this.#isInContact = isInContact
      this.#courier.loop.wake()
      if (isInContact) this.#copier?.loop.wake()
      this.#parts.onChange()
    },
  }

  get #isAlone(): boolean {
    return !this.#isInContact || this.#courier.owes
  }

  get status(): Status {
    const whole = this.#copier?.whole
    const { door, event } = whole?.head ?? (typeof this.#found === 'object' ? this.#found : undefined) ?? {}
    return {
      door,
      event,
      count: whole && { inside: whole.local.count, capacity: whole.head.door.rules.capacity ?? null },
      isAlone: this.#isAlone,
      listAt: whole && whole.listAt - this.#ledger.standing.offset,
      unsent: this.#ledger.unsent.length,
      progress: this.#copier?.progress,
      problem: this.#problem,
    }
  }

  get #problem(): Problem | undefined {
    if (this.#ledger.isDisplaced) return 'other_tab'
    if (typeof this.#found === 'string') return this.#found
    if (!this.#isInContact && !this.#copier?.whole) return 'no_list'
    return this.#ledger.isFailing || this.#copier?.unstoredSince !== undefined ? 'storage' : undefined
  }

  /** Resolves once what is stored has been read. It does not wait for the server. */
  async start(): Promise<void> {
    void this.#turns.take(() => this.#ledger.open())
    await this.takeUpSession()
    this.#ageing.wake()
  }

  /** Call it whenever the session has changed. The copy of any other session is wiped. */
  async takeUpSession(): Promise<void> {
    await this.#turns.take(async () => {
      if (this.#isStopped) return
      const current = this.#parts.session()
      const session = current && `${current.principal.id} ${current.expiresAt}`
      const isSame = !!session && session === this.#ledger.standing.session
      if (isSame && this.#principal) return
      this.#principal = current?.principal
      if (isSame) return this.#restore()
      this.#found = undefined
      await this.#wipe()
      await this.#ledger.drop(this.#ledger.settled)
      await this.#ledger.change({ session, enrolment: undefined })
    })
    this.wake()
    this.#parts.onChange()
  }

  call<Name extends RouteName>(
    name: Name,
    input: Input<Name> | undefined,
    timeoutMs?: number,
  ): Promise<AnswerOf<Name>> {
    return this.#answerer.call(name, input, timeoutMs)
  }

  /** Tries everything again now: the network is back, the screen has woken, or another door was chosen. */
  wake(): void {
    for (const loop of [this.#following, this.#ageing, this.#courier.loop, this.#copier?.loop]) loop?.wake()
  }

  /** Wipes the copy and stops, but leaves the session. */
  async leave(): Promise<void> {
    this.stop()
    await this.#turns.take(() => this.#wipe())
    await this.#ledger.drop(this.#ledger.settled)
  }

  /** Another tab has taken over. */
  giveWay(): void {
    this.#ledger.isDisplaced = true
    this.stop()
    this.#parts.onChange()
  }

  stop(): void {
    this.#isStopped = true
    for (const running of [this.#following, this.#ageing, this.#courier.loop, this.#copier]) running?.stop()
  }

  async #restore(): Promise<void> {
    const stored = await this.#parts.storage.readCopy().catch(() => undefined)
    if (!stored) return
    try {
      this.#serve(stored.head.door.id, stored)
    } catch {
      // Such as a copy in another version's form. The server has all that it held.
      await this.#wipe()
    }
    await this.#copier?.wipeIfOver()
  }

  #serve(lockId: string, stored?: StoredCopy): void {
    const [parts, ledger, turns, principal] = [this.#parts, this.#ledger, this.#turns, this.#principal]
    if (!principal || this.#isStopped) return
    const onEnrolled = (): void => this.#courier.offerAgain()
    this.#copier = new Copier(
      { parts, ledger, turns, principal, onEnrolled, ...this.#contact },
      lockId,
      stored,
    )
    this.#copier.loop.wake()
  }

  async #wipe(): Promise<void> {
    this.#copier?.stop()
    this.#copier = undefined
    await this.#parts.storage.wipeCopy().catch(() => undefined)
  }

  async #followDoor(): Promise<number> {
    if (this.#ledger.isDisplaced) this.giveWay()
    const principal = this.#principal
    if (!principal) return FOLLOW_EVERY_MS
    try {
      const found = await this.#parts.findDoor()
      await this.#turns.take(async () => {
        if (principal !== this.#principal || this.#isStopped) return
        this.#found = found
        const lockId = typeof found === 'object' ? found.door.id : undefined
        if (lockId === this.#copier?.lockId) return
        await this.#wipe()
        if (lockId) this.#serve(lockId)
      })
      if (!this.#copier) this.#contact.onContact(true)
      return FOLLOW_EVERY_MS
    } catch (error) {
      if (this.#copier) return FOLLOW_EVERY_MS
      if (isPassing(error)) this.#contact.onContact(false)
      return RETRY_MS
    } finally {
      this.#parts.onChange()
    }
  }

  async #wipeIfOver(): Promise<number> {
    await this.#turns.take(() => (this.#isStopped ? undefined : this.#copier?.wipeIfOver()))
    this.#parts.onChange()
    return FOLLOW_EVERY_MS
  }
}
