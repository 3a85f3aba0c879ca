import { z } from 'zod'
import type { Clock } from '../../../shared/base/clock.ts'
import type { Exchange } from '../../../shared/issuer/exchanges.ts'
import type { CredentialConfig } from '../../../shared/issuer/issuance.ts'
import type { Webhook } from '../../../shared/issuer/webhooks.ts'
import { ApiError } from '../../base/errors.ts'
import { isObject, type JsonObject, ownEntry } from '../../base/json.ts'
import { RateLimiter } from '../../base/rate-limiter.ts'
import type { Webhooks } from '../../webhooks/webhooks.ts'
import type { Configurations } from '../configurations/configurations.ts'
import type { Deferral } from '../source.ts'

const USUAL_INTERVAL = 5
const Deferred = z.object({
  deferred: z.literal(true),
  interval: z.number().positive().max(86_400).transform(Math.ceil).catch(USUAL_INTERVAL),
})

export interface ClaimSourceParts {
  clock: Clock
  configurations: Configurations
  webhooks: Webhooks
}

type Origin = { webhook: Webhook } | { claims: JsonObject; given: boolean }

/** Picks the first of the four sources that is set. Sources are never merged. */
export function originOfClaims(
  configurations: Configurations,
  tenant: string,
  request: Exchange['credentialPayload'],
  config: CredentialConfig,
): Origin {
  // The answer to a presentation outranks what was known before it.
  const first = request?.claimsWebhook ?? config.presentation_during_issuance?.webhook
  if (first) return { webhook: first }
  const given = ownEntry(request?.values, config.id)
  if (given) return { claims: given, given: true }
  if (config.claimsWebhook) return { webhook: config.claimsWebhook }
  return { claims: configurations.staticClaims(tenant, config), given: false }
}

function unavailable(problem: string): ApiError {
  return new ApiError(503, 'temporarily_unavailable', `The issuer cannot get the claims now. ${problem}`, {
    'retry-after': String(USUAL_INTERVAL),
  })
}

/** Finds a credential's claims, and checks them against its schema as it is now. */
export class ClaimSources {
  readonly #parts: ClaimSourceParts
  // A wallet must not be able to hammer the venue's systems through us.
  readonly #calls: RateLimiter

  constructor(parts: ClaimSourceParts) {
    this.#parts = parts
    this.#calls = new RateLimiter(parts.clock, { burst: 100, perMinute: 120 })
  }

  async claimsFor(exchange: Exchange, config: CredentialConfig): Promise<{ claims: JsonObject } | Deferral> {
    const { configurations } = this.#parts
    const origin = originOfClaims(configurations, exchange.tenantId, exchange.credentialPayload, config)
    const found = 'webhook' in origin ? await this.#ask(exchange, origin.webhook, config.id) : origin
    if ('interval' in found) return found
    const problem = await configurations.problemWith(exchange.tenantId, config, found.claims)
    if (problem) throw new ApiError(400, 'credential_request_denied', `The claims are not valid: ${problem}`)
    return found
  }

  async #ask(
    exchange: Exchange,
    webhook: Webhook,
    configurationId: string,
  ): Promise<{ claims: JsonObject } | Deferral> {
    const { id: session, tenantId, credentials, identity } = exchange
    this.#calls.charge(session)
    const payload = { session, credential_configuration_id: configurationId, credentials, identity }
    const answer = await this.#parts.webhooks
      .ask(tenantId, webhook, { type: 'claims', payload })
      .catch((error: unknown) => {
        // Only the code is passed on, because the message may name one of the venue's hosts and would reach a wallet.
        throw error instanceof ApiError ? unavailable(`Its webhook failed (${error.code}).`) : error
      })
    const deferred = Deferred.safeParse(answer).data
    if (deferred) return { interval: deferred.interval }
    const claims = isObject(answer) && ownEntry(answer, configurationId)
    if (!isObject(claims)) throw unavailable(`Its webhook's answer has no object under "${configurationId}".`)
    return { claims }
  }
}
