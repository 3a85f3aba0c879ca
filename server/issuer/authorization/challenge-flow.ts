import type { FastifyRequest } from 'fastify'
import { MINUTE } from '../../../shared/base/clock.ts'
import { sameSecret } from '../../base/digest.ts'
import { ApiError } from '../../base/errors.ts'
import { newSecret } from '../../base/random.ts'
import { type Flow, Secrets } from './flows.ts'
import type { ChallengeParameters, ChallengeAnswer } from '../../../shared/issuer/oauth.ts'
import type { Parts } from './parts.ts'
import { invalidRequest, unknownGuard } from './refusals.ts'
import { arrive, callerOf, checkedFlow } from './request-checks.ts'

const LIFETIME = 10 * MINUTE

interface Waiting {
  flow: Flow
  /** The OID4VP request. */
  presentation: string
  /** Only the wallet that presents learns this, so that nobody can finish a flow on another person's presentation. */
  receipt: string
}

function presentFirst(authSession: string, { presentation }: Waiting): ApiError {
  return new ApiError(400, 'insufficient_authorization', 'Present the requested credential first.').with({
    auth_session: authSession,
    presentation,
  })
}

/** Presentation during issuance: the wallet asks, presents, asks again and gets its code. */
export class ChallengeFlow {
  readonly #parts: Parts
  readonly #waiting: Secrets<Waiting>

  constructor(parts: Parts) {
    this.#parts = parts
    this.#waiting = new Secrets(parts.clock, LIFETIME)
  }

  async answer(
    tenant: string,
    request: FastifyRequest,
    parameters: ChallengeParameters,
  ): Promise<ChallengeAnswer> {
    const { auth_session: authSession, presentation_during_issuance_session: receipt } = parameters
    if (authSession) return { authorization_code: await this.#finish(tenant, request, authSession, receipt) }

    const arrival = arrive(this.#parts, tenant, request, parameters)
    const flow = checkedFlow(this.#parts, arrival, await callerOf(this.#parts, arrival, request))
    if (!flow.guard) {
      this.#parts.attempts.refund(flow.chargedTo)
      throw new ApiError(400, 'redirect_to_web', 'Go on at the authorization endpoint.')
    }
    const waiting = await this.#ask(flow, flow.guard)
    throw presentFirst(this.#waiting.add(tenant, waiting), waiting)
  }

  async #ask(flow: Flow, guard: string): Promise<Waiting> {
    const { presentations, clock } = this.#parts
    const receipt = newSecret()
    const { uri } = await presentations
      .ask(flow.tenant, guard, {
        expiresAt: clock() + LIFETIME,
        accepted(credentials) {
          flow.presented = credentials
          return { presentation_during_issuance_session: receipt }
        },
      })
      .catch(unknownGuard(guard))
    return { flow, presentation: uri, receipt }
  }

  // Wallets do not name their client again here. The token request has to.
  async #finish(tenant: string, request: FastifyRequest, authSession: string, receipt = ''): Promise<string> {
    const { dpop, codes } = this.#parts
    const ended = new ApiError(400, 'invalid_session', 'auth_session has been used or has expired.')
    const waiting = this.#waiting.get(tenant, authSession)
    if (!waiting) throw ended
    const { flow } = waiting
    if (!flow.presented) throw presentFirst(authSession, waiting)
    if (!sameSecret(receipt, waiting.receipt))
      throw invalidRequest('presentation_during_issuance_session is not the one that the presentation got.')
    const jkt = await dpop.keyOf(tenant, request, { needsNonce: false })
    if (jkt && flow.jkt && jkt !== flow.jkt)
      throw new ApiError(400, 'invalid_dpop_proof', 'auth_session is bound to another DPoP key.')
    if (!this.#waiting.take(tenant, authSession)) throw ended
    return codes.add(tenant, { ...flow, jkt: flow.jkt ?? jkt })
  }
}
