import { generateKeyPairSync } from 'node:crypto'
import { DAY, HOUR, MINUTE, toIso } from '../../../shared/base/clock.ts'
import type { AcmeFailure, AcmeSettings, AcmeStatus } from '../../../shared/operations/https.ts'
import { ApiError } from '../../base/errors.ts'
import { describeFault } from '../../base/log.ts'
import { SealedSetting } from '../../store/vault/sealed-setting.ts'
import type { OrderInput } from './acme-worker.ts'
import type { SignWebhook } from './dns-providers.ts'
import { OrderFailure } from './failure.ts'
import { Order } from './order.ts'
import { type HttpsParts, lifeOf, type OwnCertificate } from './own-certificate.ts'

const MAX_REST = 2 * DAY

interface Plan extends OrderInput {
  /** The authority has issued a certificate for these settings. */
  fulfilled: boolean
  failures: number
  failure?: AcmeFailure
  restUntil: number
}

/** An attempt that reached nobody is retried soon: it counts against no rate limit, and the internet may be back only briefly. */
export function backOff(failures: number, { code }: AcmeFailure): number {
  return Math.min(5 * MINUTE * 2 ** (failures - 1), code === 'unreachable' ? 15 * MINUTE : 6 * HOUR)
}

function newAccountKey(): string {
  const { privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' })
  return privateKey.export({ type: 'pkcs8', format: 'pem' }).toString()
}

/** Gets a certificate by ACME, and the next one when a third of its life is left. */
export class Renewal {
  readonly #parts: HttpsParts
  readonly #certificate: OwnCertificate
  readonly #sign: SignWebhook
  readonly #plan: SealedSetting<Plan | null>
  #order: Order | undefined

  constructor(parts: HttpsParts, certificate: OwnCertificate, sign: SignWebhook) {
    this.#parts = parts
    this.#certificate = certificate
    this.#sign = sign
    this.#plan = new SealedSetting(parts, 'https-acme')
  }

  describe(): AcmeStatus | undefined {
    const plan = this.#plan.get()
    if (!plan) return undefined
    const { name, dns, directoryUrl } = plan.settings
    return {
      name,
      dns: dns.kind,
      directoryUrl,
      working: !!this.#order,
      awaited: this.#order?.awaited,
      failure: plan.failure,
      nextAttemptAt: toIso(Math.max(this.#dueAt(plan), this.#parts.clock())),
    }
  }

  begin(settings: AcmeSettings): void {
    const before = this.#plan.get()
    const accountKey =
      before?.settings.directoryUrl === settings.directoryUrl ? before.accountKey : newAccountKey()
    const plan = { settings, accountKey, fulfilled: false, failures: 0, restUntil: 0 }
    this.#plan.set(plan)
    this.stop()
    this.#start(plan)
  }

  /** Stops renewing, and keeps the certificate. */
  end(): void {
    this.#plan.set(null)
    this.stop()
  }

  /** Starts an attempt, or ends the wait for the record in the one that is under way. */
  hurry(): void {
    const plan = this.#plan.get()
    if (!plan) throw new ApiError(409, 'no_acme', 'ACME is not set up on this computer.')
    if (!this.#order) this.#start(plan)
    else if (this.#order.awaited) this.#order.proceed()
  }

  renewIfDue(): void {
    const plan = this.#plan.get()
    if (plan && !this.#order && this.#dueAt(plan) <= this.#parts.clock()) this.#start(plan)
  }

  stop(): void {
    this.#order?.cancel()
    this.#order = undefined
  }

  #dueAt({ fulfilled, restUntil }: Plan): number {
    const { leaf } = this.#certificate
    const renewAt = fulfilled && leaf ? +leaf.validToDate - lifeOf(leaf) / 3 : 0
    // A rest over the maximum is ignored, since only a clock that was later set back can cause it.
    return restUntil - this.#parts.clock() > MAX_REST ? renewAt : Math.max(renewAt, restUntil)
  }

  #start(plan: Plan): void {
    this.#attempt(plan).catch((error: unknown) => this.#parts.log(`ACME: ${describeFault(error)}`))
  }

  async #attempt(plan: Plan): Promise<void> {
    const { clock, log } = this.#parts
    const { settings, accountKey } = plan
    const order = (this.#order = new Order({ settings, accountKey }))
    try {
      const identity = await order.run(this.#sign)
      if (this.#order !== order) return
      this.#certificate.install({ ...identity, name: settings.name, origin: 'acme' })
      // If the clock is far ahead, each new certificate looks due at once. The rest prevents a loop of orders.
      const { leaf } = this.#certificate
      const restUntil = clock() + Math.min(MAX_REST, leaf ? lifeOf(leaf) / 3 : Infinity)
      this.#plan.set({ settings, accountKey, fulfilled: true, failures: 0, restUntil })
    } catch (error) {
      if (this.#order !== order) return
      const { failure } =
        error instanceof OrderFailure ? error : new OrderFailure('refused', describeFault(error))
      const failures = plan.failures + 1
      log(`No certificate for ${settings.name} (${failure.code}): ${JSON.stringify(failure.detail)}`)
      this.#plan.set({ ...plan, failure, failures, restUntil: clock() + backOff(failures, failure) })
    } finally {
      if (this.#order === order) this.#order = undefined
    }
  }
}
