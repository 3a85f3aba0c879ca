import type { FastifyReply, FastifyRequest } from 'fastify'
import { issuerCalled } from '../identifier.ts'
import type { Offer } from '../offers.ts'
import { Attestations } from './attestation.ts'
import { BrowserFlow } from './browser-flow.ts'
import { ChallengeFlow } from './challenge-flow.ts'
import { Dpop, refuseAccess } from './dpop.ts'
import { CODE_LIFETIME, newAttempts, Secrets } from './flows.ts'
import { OutsideGrants } from './outside-grants.ts'
import type { Parts, Surroundings } from './parts.ts'
import { invalidToken } from './refusals.ts'
import { TokenEndpoint } from './token.ts'

export function tokenIn({ headers }: FastifyRequest): { token: string; usesDpop: boolean } {
  const [, scheme = '', token = ''] = /^(Bearer|DPoP) +(\S+)$/i.exec(headers.authorization ?? '') ?? []
  return { token, usesDpop: scheme.toLowerCase() === 'dpop' }
}

/** The OAuth server in front of the issuer. What is under way is in memory; only a token changes an offer. */
export class Authorization {
  readonly dpop: Dpop
  readonly attestations: Attestations
  readonly browserFlow: BrowserFlow
  readonly challengeFlow: ChallengeFlow
  readonly tokenEndpoint: TokenEndpoint
  readonly #outsideGrants: OutsideGrants
  readonly #parts: Parts

  constructor(surroundings: Surroundings) {
    const { clock, publicUrl } = surroundings
    this.dpop = new Dpop(clock, publicUrl)
    this.attestations = new Attestations(clock, publicUrl)
    this.#parts = {
      ...surroundings,
      dpop: this.dpop,
      attestations: this.attestations,
      attempts: newAttempts(clock),
      codes: new Secrets(clock, CODE_LIFETIME),
    }
    this.browserFlow = new BrowserFlow(this.#parts)
    this.challengeFlow = new ChallengeFlow(this.#parts)
    this.tokenEndpoint = new TokenEndpoint(this.#parts)
    this.#outsideGrants = new OutsideGrants(surroundings)
  }

  /** The offer that a request's access token opens. Pass `token` where the header holds it inside another. */
  async grantOf(
    tenant: string,
    request: FastifyRequest,
    reply: FastifyReply,
    token = tokenIn(request).token,
  ): Promise<Offer> {
    const { offers, configurations, publicUrl } = this.#parts
    const { token: sent, usesDpop } = tokenIn(request)
    const checkBinding = async (jkt: string | undefined): Promise<void> => {
      if (!jkt || !usesDpop) {
        const problem = jkt ? 'is bound to a DPoP key, and is no bearer token' : 'is not bound to a DPoP key'
        throw refuseAccess('invalid_token', `The access token ${problem}.`)
      }
      await this.dpop.checkHolder(tenant, request, sent, jkt)
      reply.headers(this.dpop.nonceHeader(tenant))
    }

    const offer = offers.byAccessToken(tenant, token)
    if (offer) {
      const jkt = offer.progress.grant?.jkt
      if (jkt || usesDpop) await checkBinding(jkt)
      return offer
    }
    const outside = await this.#outsideGrants.verify(tenant, token, issuerCalled(publicUrl, tenant, request))
    if (!outside) throw usesDpop ? refuseAccess('invalid_token', invalidToken().message) : invalidToken()
    if (outside.jkt || usesDpop || configurations.issuance(tenant).dPopRequired)
      await checkBinding(outside.jkt)
    return this.#outsideGrants.offerOf(outside)
  }
}
