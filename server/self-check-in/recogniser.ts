import type { Clock } from '../../shared/base/clock.ts'
import type { SelfCheckIn, SelfCheckInSettings } from '../../shared/self-check-in/self-check-in.ts'
import { RateLimiter } from '../base/rate-limiter.ts'
import type { GuestList, ListedPass } from '../passes/guest-list.ts'
import { hostNameIn, type Parties } from '../passes/parties.ts'
import type { PassExtras } from '../passes/pass-extras.ts'
import { type Fit, fitOf, proves, queriesFor } from './matching.ts'

const MISSES_FOR_A_GUEST = { burst: 5, perMinute: 0.2 }
const MAX_CANDIDATES = 1000

interface Parts {
  clock: Clock
  guestList: GuestList
  passExtras: PassExtras
  parties: Parties
}

/** The ids of a guest's passes, and of those made out to their companions. */
export interface Recognised {
  own: string[]
  companions: string[]
}

interface Candidate extends ListedPass {
  fit: Fit
}

/** Finds the one guest who has both the name and the second fact. */
export class Recogniser {
  readonly #parts: Parts
  readonly #misses: RateLimiter

  constructor(parts: Parts) {
    this.#parts = parts
    this.#misses = new RateLimiter(parts.clock, MISSES_FOR_A_GUEST)
  }

  /**
   * Misses are counted for each pass, so that another spelling gives no more tries. A pass that has had too many is
   * passed over in silence, because a different answer would confirm the name.
   */
  recognise(
    tenant: string,
    eventIds: string[],
    { name, proof }: SelfCheckIn,
    settings: SelfCheckInSettings,
  ): Recognised | undefined {
    const tried = this.#named(tenant, eventIds, name).filter(({ id }) => this.#misses.tryCharge(id))
    const proven = tried.filter(({ id, email }) =>
      proves(proof, { ...this.#parts.passExtras.of(id), email }, settings),
    )
    const whole = proven.filter(({ fit }) => fit === 'whole')
    const own = whole.length > 0 ? whole : proven
    const [guest] = own
    // A part of a name can fit several of a family who booked together.
    if (!guest || (whole.length === 0 && own.some((pass) => pass.name !== guest.name))) return undefined
    for (const { id } of tried) this.#misses.refund(id)
    return {
      own: own.map(({ id }) => id),
      companions: own.flatMap((pass) => this.#companionsOf(tenant, pass)),
    }
  }

  #named(tenant: string, eventIds: string[], typed: string): Candidate[] {
    const found = eventIds.flatMap((eventId) =>
      queriesFor(typed).flatMap((query) =>
        this.#parts.guestList.withWords(tenant, eventId, query, MAX_CANDIDATES),
      ),
    )
    return [...new Map(found.map((pass) => [pass.id, pass])).values()].flatMap((pass) => {
      const fit = fitOf(typed, pass.name)
      // "Ada King" is no short form of "Ada King +1".
      return fit === 'whole' || (fit && !hostNameIn(pass.name)) ? { ...pass, fit } : []
    })
  }

  #companionsOf(tenant: string, host: ListedPass): string[] {
    const { parties, guestList } = this.#parts
    return parties
      .membersOf(tenant, host.id)
      .filter((id) => hostNameIn(guestList.nameAndTier(tenant, id)?.name ?? '') === host.name)
  }
}
