import { setTimeout as sleep } from 'node:timers/promises'
import { type GateFailure, PULSE_DEADLINE_MS } from '../../shared/gates/gates.ts'
import { Deadline } from './relays/deadline.ts'
import { failureOf } from './relays/fault.ts'
import type { Relay } from './relays/relay.ts'

/** The relay rests this long between pulses, so that a turnstile counts two. */
const REST_MS = 150
/** A pulse waits this long for the one before it. That leaves it time to go out before its deadline. */
const MAX_WAIT_MS = 700
const ANSWER_WITHIN_MS = 2000

const BUSY: GateFailure = { cause: 'busy', detail: 'The pulse could not be sent in time.' }

/** Switches one relay. "On" is sent once or not at all. "Off" is sent until the relay has taken it. */
export class Pulser {
  /** Why the relay is out of reach, as last seen. */
  problem?: GateFailure
  readonly #relay: Relay
  readonly #pulseMs: number
  readonly #stopping = new AbortController()
  /** Resolves when the relay is free. */
  #free = Promise.resolve()
  /** A crash may have left it on. */
  #mayBeOn = true
  #watching?: Promise<void>

  constructor(relay: Relay, pulseMs: number) {
    this.#relay = relay
    this.#pulseMs = pulseMs
  }

  /** Resolves as soon as the relay is on, or with the reason why it is not. */
  pulse(): Promise<GateFailure | undefined> {
    const [wait, deadline] = [new Deadline(MAX_WAIT_MS), new Deadline(PULSE_DEADLINE_MS)]
    const { promise: outcome, resolve: tell } = Promise.withResolvers<GateFailure | undefined>()
    const giveUp = (): void => tell(this.problem ?? BUSY)
    wait.signal.addEventListener('abort', giveUp)
    void this.#inTurn(async () => {
      wait.signal.removeEventListener('abort', giveUp)
      if (wait.hasPassed || this.#stopping.signal.aborted) return giveUp()
      // A relay that is still on would give no new pulse.
      if (this.#mayBeOn) await this.#switchOff(deadline)
      if (this.#mayBeOn) return giveUp()
      this.#mayBeOn = true
      await this.#attempt(this.#relay.set(true, deadline))
      tell(this.problem)
      if (!this.problem) await this.#pause(this.#pulseMs)
      // A relay whose answer was lost may have switched all the same.
      await this.#switchOff()
    })
    return outcome
  }

  /** Looks whether the relay is there, and switches it off if it may be on. A mere look holds no pulse up. */
  watch(): Promise<void> {
    return (this.#watching ??= this.#watch().finally(() => (this.#watching = undefined)))
  }

  /** Cuts a pulse short, drops those that wait, and leaves the relay off. */
  async stop(): Promise<void> {
    this.#stopping.abort()
    await this.#watching
    await this.#settle()
  }

  async #watch(): Promise<void> {
    if (this.#stopping.signal.aborted) return
    if (this.#mayBeOn) return this.#settle()
    const failure = await this.#relay.probe(new Deadline(ANSWER_WITHIN_MS)).then(() => undefined, failureOf)
    if (!failure) return
    this.problem = failure
    this.#mayBeOn = true
  }

  #settle(): Promise<void> {
    return this.#inTurn(async () => (this.#mayBeOn ? this.#switchOff() : undefined))
  }

  #inTurn(work: () => Promise<void>): Promise<void> {
    return (this.#free = this.#free.then(work))
  }

  async #switchOff(deadline = new Deadline(ANSWER_WITHIN_MS)): Promise<void> {
    this.#mayBeOn = !(await this.#attempt(this.#relay.set(false, deadline)))
    if (!this.#mayBeOn) await this.#pause(REST_MS)
  }

  async #attempt(command: Promise<void>): Promise<boolean> {
    this.problem = await command.then(() => undefined, failureOf)
    return !this.problem
  }

  #pause(ms: number): Promise<void> {
    return sleep(ms, undefined, { signal: this.#stopping.signal }).catch(() => undefined)
  }
}
