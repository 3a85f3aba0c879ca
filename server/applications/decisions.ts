import type { Decision, Manifest, Yield } from '../../shared/issuer/applications.ts'
import { ApiError } from '../base/errors.ts'
import type { Events } from '../events/events.ts'
import type { Configurations } from '../issuer/configurations/configurations.ts'
import type { GuestList } from '../passes/guest-list.ts'
import type { Storage } from '../store/storage.ts'
import { invalid } from './applicant.ts'
import { claimsIn, guestIn } from './claims.ts'
import type { Application, Ledger, Reviewer } from './ledger.ts'

interface Parts extends Storage {
  ledger: Ledger
  events: Events
  guestList: GuestList
  configurations: Configurations
}

/** Writes a decision. Call it in a transaction; it throws if another came first. */
export type Commit = (by: Reviewer) => void

/** Every decision goes through here, whether staff, a rule or a webhook makes it. */
export class Decisions {
  readonly #parts: Parts

  constructor(parts: Parts) {
    this.#parts = parts
  }

  /** Rejects with a 400 if the approval would yield no valid pass or credential. */
  async prepare(
    tenant: string,
    { yields }: Manifest,
    application: Application,
    decision: Decision,
  ): Promise<Commit> {
    const { ledger } = this.#parts
    const { approved, reason } = decision
    const claims =
      approved && yields.type === 'credential'
        ? await this.#claimsFor(tenant, yields, application, decision)
        : undefined
    const issue =
      approved && yields.type === 'pass' ? this.#passFor(tenant, yields, application, decision) : undefined
    return (by) => {
      const { state } = ledger.get(tenant, application.id)
      if (state !== 'waiting')
        throw new ApiError(409, 'already_decided', `This application has already been ${state}.`)
      issue?.()
      ledger.decide(tenant, application, approved, by, { reason, claims })
    }
  }

  #passFor(
    tenant: string,
    yields: Extract<Yield, { type: 'pass' }>,
    { subject: id, evidence }: Application,
    decision: Decision,
  ): () => void {
    const { events, guestList, clock } = this.#parts
    const guest = guestIn({ ...claimsIn(evidence), ...decision.claims })
    const name = decision.name ?? guest.name
    if (!name) throw invalid('name', 'is needed, since the application gives none')
    const tier = (decision.tier ?? yields.tier) || undefined
    const { id: eventId } = events.get(tenant, yields.eventId)
    return () => {
      if (guestList.find(tenant, id)) return
      guestList.save(tenant, { ...guest, id, eventId, name, tier, issuedAt: clock(), barcodeGeneration: 0 })
    }
  }

  async #claimsFor(
    tenant: string,
    { configurationId, copy }: Extract<Yield, { type: 'credential' }>,
    { evidence }: Application,
    decision: Decision,
  ): Promise<Record<string, unknown>> {
    const { configurations } = this.#parts
    const config = configurations.credentials.get(tenant, configurationId)
    const copied = Object.entries(claimsIn(evidence)).filter(([name]) => copy.includes(name))
    const claims = {
      ...configurations.staticClaims(tenant, config),
      ...Object.fromEntries(copied),
      ...decision.claims,
    }
    const problem = await configurations.problemWith(tenant, config, claims)
    if (problem) throw new ApiError(400, 'invalid_claims', `claims.${problem}`)
    return claims
  }
}
