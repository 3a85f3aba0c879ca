import type { Principal } from '../../../shared/access/access.ts'
import { type Clock, MINUTE, SECOND } from '../../../shared/base/clock.ts'
import { ageQuery } from '../../../shared/door/age-query.ts'
import { ageByIds } from '../../../shared/door/asking.ts'
import { faultOfCredential } from '../../../shared/door/decide.ts'
import type { Door, IdRequest } from '../../../shared/door/doors.ts'
import { MINUTES_TO_ANSWER } from '../../../shared/door/steps.ts'
import type { Reason } from '../../../shared/door/verdict.ts'
import { ApiError } from '../../base/errors.ts'
import { ExpiringMap } from '../../base/expiring-map.ts'
import type { Presentation } from '../../verifier/presentation.ts'
import { type Challenges, refuseUnlessAdmitted } from '../challenges.ts'
import type { Doorkeeper } from '../doorkeeper.ts'
import type { Holders } from '../holders.ts'
import { ageClaimsIn } from './age-claims.ts'

const OPEN_REQUESTS = 5000
/** A code is replaced while whoever has just scanned it can still answer. */
const SHOWN_SHARE = 0.5

interface Parts {
  clock: Clock
  challenges: Challenges
  doorkeeper: Doorkeeper
  holders: Holders
}

interface Asked extends IdRequest {
  renewAt: number
}

/** The QR codes by which a wallet answers one guest's step `age`. */
export class IdRequests {
  readonly #parts: Parts
  readonly #asked: ExpiringMap<Asked>

  constructor(parts: Parts) {
    this.#parts = parts
    this.#asked = new ExpiringMap(parts.clock, OPEN_REQUESTS)
  }

  /** Asking again tells what has become of the request. */
  async ask(caller: Principal, lockId: string, verdictId: string): Promise<IdRequest> {
    const { clock, challenges, doorkeeper } = this.#parts
    const { tenant } = caller
    const { door } = doorkeeper.eventDoor(tenant, lockId)
    doorkeeper.waitingFor(caller, lockId, verdictId)
    const asked = this.#asked.get(verdictId) ?? { renewAt: 0 }
    if (asked.verdict) return { verdict: asked.verdict }
    if (!door.minimumAge) throw new ApiError(400, 'invalid_request', 'This door has no minimum age.')
    this.#asked.set(verdictId, asked, clock() + MINUTES_TO_ANSWER * MINUTE)
    if (clock() >= asked.renewAt) {
      const lifetime = door.challengeLifetime * SECOND
      const terms = forIds(door)
      const { acceptedIssuers } = terms
      const demand = {
        tenant,
        query: ageQuery(door.minimumAge),
        acceptedIssuers,
        expiresAt: clock() + lifetime,
      }
      asked.challenge = await challenges.ask(demand, terms, {
        purpose: { action: 'in' },
        answered: (presentation) => this.#take(caller, lockId, verdictId, asked, presentation),
      })
      asked.renewAt = clock() + SHOWN_SHARE * lifetime
    }
    return { challenge: asked.challenge, refused: asked.refused }
  }

  /** An ID that settles nothing gets no verdict, so the guest can try another, or staff can look at one. */
  async #take(
    caller: Principal,
    lockId: string,
    verdictId: string,
    asked: Asked,
    presentation: Presentation,
  ): Promise<void> {
    const { clock, doorkeeper } = this.#parts
    const eventDoor = doorkeeper.eventDoor(caller.tenant, lockId)
    const age = presentation.credentials.flatMap(ageClaimsIn)
    const refused =
      (await this.#faultOf(caller.tenant, forIds(eventDoor.door), presentation)) ??
      (ageByIds(age, eventDoor, clock()) === undefined ? 'query_not_met' : undefined)
    if (refused) {
      asked.refused = refused
      return refuseUnlessAdmitted({ reason: refused, presentation })
    }
    const verdict = await doorkeeper.answerById(caller, lockId, verdictId, age)
    if (verdict.reason !== 'storage_error') asked.verdict = verdict
    // The ID has done its part, and the screen asks the rest.
    if (verdict.reason !== 'step_needed') refuseUnlessAdmitted({ reason: verdict.reason, presentation })
  }

  async #faultOf(tenant: string, door: Door, presentation: Presentation): Promise<Reason | undefined> {
    const { holders } = this.#parts
    await holders.prepare(tenant, presentation)
    const read = holders.readIds(tenant, door, presentation)
    return read.fault ?? faultOfCredential({ credentialStatus: read.holder?.status }, door)
  }
}

/** IDs speak only 1.0, and the issuers that a door for cards names are those of its cards. */
function forIds(door: Door): Door {
  const link = door.dialect === '1.0' ? door.link : 'web'
  const acceptedIssuers = door.credentialQuery ? [] : door.acceptedIssuers
  return { ...door, link, acceptedIssuers, dialect: '1.0', otherDialects: [] }
}
