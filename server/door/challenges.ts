import type { Challenge, Lock } from '../../shared/locks.ts'
import { Allowance } from '../base/allowance.ts'
import { type Clock, SECOND, toIso } from '../base/clock.ts'
import { ApiError } from '../base/errors.ts'
import type { PublicUrl } from '../base/http.ts'
import type { Events } from '../events/events.ts'
import { passQuery } from '../passes/pass-credential.ts'
import type { Presentation } from '../verifier/presentation.ts'
import type { Verifier } from '../verifier/verifier.ts'
import type { Door } from './door.ts'

interface Parts {
  clock: Clock
  publicUrl: PublicUrl
  events: Events
  verifier: Verifier
  door: Door
}

/** A lock's QR codes, and what becomes of their answers. */
export class Challenges {
  readonly #parts: Parts
  // Anyone can send a forgery, so only so many of them may reach the disk.
  readonly #loggedForgeries: Allowance

  readonly #lastOpened = new Map<string, string>()

  constructor(parts: Parts) {
    this.#parts = parts
    this.#loggedForgeries = new Allowance(parts.clock, { burst: 100, perMinute: 10 })
  }

  /** The id of the lock whose QR code was asked for last: the door that this kiosk is showing. */
  lastOpened(tenant: string): string | undefined {
    return this.#lastOpened.get(tenant)
  }

  async open(tenant: string, lock: Lock): Promise<Challenge> {
    this.#lastOpened.set(tenant, lock.id)
    const { clock, publicUrl, events, verifier } = this.#parts
    const expiresAt = clock() + lock.challengeLifetime * SECOND
    const { id, parameters } = await verifier.open({
      tenant,
      expiresAt,
      query: passQuery(lock.eventId),
      clientName: `${events.get(tenant, lock.eventId).name} · ${lock.name}`,
      answered: (presentation, address) => this.#answered(tenant, lock.id, presentation, address),
    })
    const target = lock.link === 'web' ? `${publicUrl()}/wallet/verify/authorize` : `${lock.link}://`
    return { id, uri: `${target}?${parameters}`, expiresAt: toIso(expiresAt) }
  }

  #answered(tenant: string, lockId: string, presentation: Presentation, address: string): void {
    const { claims, fault } = presentation
    if (fault && !claims && !this.#loggedForgeries.tryCharge(address)) {
      throw new ApiError(400, fault.reason, fault.message)
    }
    const { decision, reason } = this.#parts.door.present(tenant, lockId, presentation)
    if (decision === 'admit') return
    const message = fault?.reason === reason ? fault.message : `The door refused this pass: ${reason}.`
    throw new ApiError(reason === 'storage_error' ? 503 : 400, reason, message)
  }
}
