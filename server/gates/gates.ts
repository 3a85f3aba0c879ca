import { type Clock, SECOND, toIso } from '../../shared/base/clock.ts'
import type { Verdict } from '../../shared/door/verdict.ts'
import {
  type Gate,
  type GateChange,
  type GateFailure,
  type GateSettings,
  MAX_GATES,
  type NewGate,
  PULSE_MS,
} from '../../shared/gates/gates.ts'
import { ApiError, notFound } from '../base/errors.ts'
import type { Log } from '../base/log.ts'
import { newId } from '../base/random.ts'
import type { SealedSetting } from '../store/vault/sealed-setting.ts'
import { Pulser } from './pulser.ts'
import { portsOf, type Relays } from './relays/relays.ts'
import { clash, withoutSecrets } from './settings.ts'

const WATCH_EVERY_MS = 5 * SECOND
const DEFAULTS = { enabled: true, lockId: null, direction: 'in', pulseMs: PULSE_MS.usual } as const
const NO_DOOR: GateFailure = { cause: 'no_door', detail: 'Its door was removed.' }
const NOT_IN_USE: GateFailure = { cause: 'not_connected', detail: 'The gate is switched off.' }

export interface KeptGate extends GateSettings {
  id: string
}

interface Running extends Pick<Gate, 'lastPulseAt' | 'missed'> {
  pulser: Pulser
}

interface Parts {
  clock: Clock
  log: Log
  setting: SealedSetting<KeptGate[]>
  relays: Relays
  servedLockId(lockId: string | null): string | undefined
}

/** This computer's gates. Pulses live in memory alone, so a restart sends none. */
export class Gates {
  readonly #parts: Parts
  readonly #running = new Map<string, Running>()
  #all: KeptGate[]
  #changing: Promise<unknown> = Promise.resolve()
  #timer?: NodeJS.Timeout

  constructor(parts: Parts) {
    this.#parts = parts
    this.#all = parts.setting.get() ?? []
  }

  get ports(): string[] {
    return portsOf(this.#all.map(({ relay }) => relay))
  }

  start(): void {
    for (const gate of this.#all) void this.#run(gate)
  }

  stop(): Promise<void> {
    return this.#inTurn(() => this.#halt([...this.#running.keys()]))
  }

  list(): Gate[] {
    return this.#all.map((gate) => this.#describe(gate))
  }

  add(gate: NewGate): Promise<Gate> {
    return this.#inTurn(() => {
      if (this.#all.length >= MAX_GATES)
        throw new ApiError(400, 'invalid_request', `A computer has at most ${MAX_GATES} gates.`)
      const added = { ...DEFAULTS, ...gate, id: newId() }
      return this.#put(added, [...this.#all, added])
    })
  }

  change(id: string, change: GateChange): Promise<Gate> {
    return this.#inTurn(() => {
      const changed = { ...this.#get(id), ...change }
      return this.#put(
        changed,
        this.#all.map((gate) => (gate.id === id ? changed : gate)),
      )
    })
  }

  remove(id: string): Promise<void> {
    return this.#inTurn(() => {
      const removed = this.#get(id)
      this.#save(this.#all.filter((gate) => gate !== removed))
      return this.#halt([id])
    })
  }

  async test(id: string): Promise<GateFailure | undefined> {
    const running = this.#running.get(this.#get(id).id)
    return running ? this.#pulse(running) : NOT_IN_USE
  }

  /** Takes a verdict that this computer has just committed. */
  openFor({ decision, login, lockId, direction }: Verdict): void {
    if (decision !== 'admit' || login) return
    for (const gate of this.#all) {
      const running = this.#running.get(gate.id)
      if (!running || (gate.direction !== 'both' && gate.direction !== direction)) continue
      if (this.#parts.servedLockId(gate.lockId) === lockId) void this.#admit(gate, running)
    }
  }

  async #admit({ name }: KeptGate, running: Running): Promise<void> {
    const at = toIso(this.#parts.clock())
    const failure = await this.#pulse(running)
    if (!failure) return
    running.missed = { at, cause: failure.cause, count: (running.missed?.count ?? 0) + 1 }
    this.#parts.log(`The gate ${name} did not open: ${failure.detail}`)
  }

  async #pulse(running: Running): Promise<GateFailure | undefined> {
    const failure = await running.pulser.pulse()
    if (!failure) running.lastPulseAt = toIso(this.#parts.clock())
    return failure
  }

  #get(id: string): KeptGate {
    const gate = this.#all.find((each) => each.id === id)
    if (!gate) throw notFound('gate')
    return gate
  }

  #inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.#changing.then(work)
    this.#changing = result.catch(() => undefined)
    return result
  }

  async #put(gate: KeptGate, all: KeptGate[]): Promise<Gate> {
    const rival = all.find((other) => other !== gate && clash(other.relay, gate.relay))
    if (rival) throw new ApiError(409, 'relay_in_use', `The gate ${rival.name} already uses that relay.`)
    const before = this.#all.find(({ id }) => id === gate.id)
    this.#save(all)
    // A new name or door leaves the relay alone, since guests may be passing.
    if (before?.relay !== gate.relay || before.pulseMs !== gate.pulseMs || before.enabled !== gate.enabled) {
      await this.#halt([gate.id])
      await this.#run(gate)
    }
    return this.#describe(gate)
  }

  #save(all: KeptGate[]): void {
    this.#parts.setting.set(all)
    this.#all = all
  }

  async #run(gate: KeptGate): Promise<void> {
    if (!gate.enabled) return
    const pulser = new Pulser(this.#parts.relays.of(gate), gate.pulseMs)
    this.#running.set(gate.id, { pulser })
    this.#timer ??= setInterval(() => {
      for (const running of this.#running.values()) void running.pulser.watch()
    }, WATCH_EVERY_MS).unref()
    await pulser.watch()
  }

  async #halt(ids: string[]): Promise<void> {
    await Promise.all(ids.map(async (id) => this.#running.get(id)?.pulser.stop()))
    for (const id of ids) this.#running.delete(id)
    if (this.#running.size === 0) {
      clearInterval(this.#timer)
      this.#timer = undefined
    }
    const used = this.#all.filter(({ id }) => this.#running.has(id))
    await this.#parts.relays.closeAllBut(used.map(({ relay }) => relay))
  }

  #describe(gate: KeptGate): Gate {
    const { pulser, ...history } = this.#running.get(gate.id) ?? {}
    const servedLockId = this.#parts.servedLockId(gate.lockId)
    const problem = pulser && (gate.lockId && !servedLockId ? NO_DOOR : pulser.problem)
    return { ...gate, ...history, relay: withoutSecrets(gate.relay), servedLockId, problem }
  }
}
