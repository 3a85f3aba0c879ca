import type { PresentedCredential } from '../../../shared/issuer/exchanges.ts'
import type { PublicUrl } from '../../base/http.ts'
import type { JsonObject } from '../../base/json.ts'
import type { Outbound } from '../../base/outbound.ts'
import type { RateLimiter } from '../../base/rate-limiter.ts'
import type { Exchanges } from '../../exchanges/exchanges.ts'
import type { Storage } from '../../store/storage.ts'
import type { Configurations } from '../configurations/configurations.ts'
import type { Offering } from '../configured/offering.ts'
import type { Issuer } from '../issuer.ts'
import type { Offers } from '../offers.ts'
import type { Attestations } from './attestation.ts'
import type { Dpop } from './dpop.ts'
import type { Flow, Secrets } from './flows.ts'

/** What the authorization server is given. */
export interface Surroundings extends Storage {
  publicUrl: PublicUrl
  outbound: Outbound
  offers: Offers
  offering: Offering
  issuer: Issuer
  exchanges: Exchanges
  configurations: Configurations
  presentations: {
    ask(
      tenant: string,
      configurationId: string,
      asking: { expiresAt: number; accepted(credentials: PresentedCredential[]): JsonObject },
    ): Promise<{ uri: string }>
  }
}

/** Adds the state that the server's endpoints share. */
export interface Parts extends Surroundings {
  dpop: Dpop
  attestations: Attestations
  attempts: RateLimiter
  codes: Secrets<Flow>
}
