import type { FastifyRequest } from 'fastify'
import { toSeconds } from '../../../shared/base/clock.ts'
import type { PresentedCredential } from '../../../shared/issuer/exchanges.ts'
import type { IssuanceConfig } from '../../../shared/issuer/issuance.ts'
import { ApiError } from '../../base/errors.ts'
import { issuerCalled } from '../identifier.ts'
import { checkedRedirectUri, registrationOf } from './clients.ts'
import { type Flow, REQUEST_URI_LIFETIME, Secrets } from './flows.ts'
import type { AuthorizationParameters, PushedRequest } from '../../../shared/issuer/oauth.ts'
import type { Parts } from './parts.ts'
import { accessDenied, invalidRequest } from './refusals.ts'
import {
  type Arrival,
  arrive,
  type Caller,
  callerOf,
  checkedFlow,
  checkResponseType,
} from './request-checks.ts'

const REQUEST_URI = 'urn:ietf:params:oauth:request_uri:'

export function needsPush({ dPopRequired, walletAttestationRequired }: IssuanceConfig): boolean {
  return dPopRequired || walletAttestationRequired
}

export function withQuery(address: string, query: URLSearchParams): string {
  const { href } = new URL(address)
  return `${href}${href.includes('?') ? '&' : '?'}${query.toString()}`
}

/** A dialect's way to get the presentation that guards a flow. Resolves to where the browser goes for it. */
export type Detour = (asking: {
  flow: Flow
  guard: string
  redirectUri: string
  /** Returns the wallet's redirect URI, with the code. */
  finish: (presented: PresentedCredential[]) => string
}) => Promise<string>

interface Return {
  issuer: string
  redirectUri: string
  state: string | undefined
}

/** The authorization code flow through a browser. It asks the guest nothing, because holding the offer is enough. */
export class BrowserFlow {
  readonly #parts: Parts
  readonly #pushed: Secrets<{ flow: Flow; back: Return; detour?: Detour }>

  constructor(parts: Parts) {
    this.#parts = parts
    this.#pushed = new Secrets(parts.clock, REQUEST_URI_LIFETIME)
  }

  async push(
    tenant: string,
    request: FastifyRequest,
    parameters: AuthorizationParameters,
    detour?: Detour,
  ): Promise<PushedRequest> {
    const arrival = arrive(this.#parts, tenant, request, parameters)
    const caller = await callerOf(this.#parts, arrival, request)
    const back = this.#returnOf(arrival, request, caller.client.id)
    const secret = this.#pushed.add(tenant, { flow: this.#checked(arrival, caller, detour), back, detour })
    return { request_uri: REQUEST_URI + secret, expires_in: toSeconds(REQUEST_URI_LIFETIME) }
  }

  /** Returns where to send the browser. Throws what must be shown instead. */
  async authorize(
    tenant: string,
    request: FastifyRequest,
    parameters: AuthorizationParameters,
    detour?: Detour,
  ): Promise<string> {
    const { client_id: id, request_uri } = parameters
    if (!id) throw invalidRequest('client_id is missing.')
    if (request_uri) return this.#resume(tenant, id, request_uri)

    const settings = this.#parts.configurations.issuance(tenant)
    const arrival = arrive(this.#parts, tenant, request, parameters)
    const back = this.#returnOf(arrival, request, id)
    try {
      if (needsPush(settings)) throw invalidRequest('This issuer takes only pushed authorization requests.')
      const flow = this.#checked(arrival, { client: { id, attested: false } }, detour)
      return await this.#proceed(flow, back, detour)
    } catch (error) {
      // Otherwise anyone could use this endpoint to send people to any site.
      const isKnown = arrival.offer ?? registrationOf(settings, id)
      if (!(error instanceof ApiError && isKnown)) throw error
      return this.#addressOf(back, { error: error.code, error_description: error.message })
    }
  }

  #resume(tenant: string, clientId: string, requestUri: string): Promise<string> {
    const secret = requestUri.startsWith(REQUEST_URI) ? requestUri.slice(REQUEST_URI.length) : ''
    const pushed = this.#pushed.get(tenant, secret)
    if (!pushed) throw new ApiError(400, 'invalid_request_uri', 'The request has been used or has expired.')
    if (pushed.flow.client.id !== clientId) throw invalidRequest('The request was pushed by another client.')
    this.#pushed.take(tenant, secret)
    return this.#proceed(pushed.flow, pushed.back, pushed.detour)
  }

  #returnOf({ tenant, parameters }: Arrival, request: FastifyRequest, clientId: string): Return {
    const settings = this.#parts.configurations.issuance(tenant)
    const redirectUri = checkedRedirectUri(settings, clientId, parameters.redirect_uri)
    return {
      issuer: issuerCalled(this.#parts.publicUrl, tenant, request),
      redirectUri,
      state: parameters.state,
    }
  }

  #checked(arrival: Arrival, caller: Caller, detour: Detour | undefined): Flow {
    checkResponseType(arrival.parameters)
    const flow = checkedFlow(this.#parts, arrival, caller)
    if (!flow.guard || detour) return flow
    throw accessDenied('This credential needs a presentation. Use the authorization challenge endpoint.')
  }

  async #proceed(flow: Flow, back: Return, detour: Detour | undefined): Promise<string> {
    const finish = (presented?: PresentedCredential[]): string =>
      this.#addressOf(back, {
        code: this.#parts.codes.add(flow.tenant, { ...flow, presented, redirected: true }),
      })
    const { guard } = flow
    if (!guard) return finish()
    if (!detour) throw accessDenied('This credential needs a presentation.')
    return detour({ flow, guard, redirectUri: back.redirectUri, finish })
  }

  #addressOf({ issuer, redirectUri, state }: Return, answer: Record<string, string>): string {
    return withQuery(redirectUri, new URLSearchParams({ ...answer, ...(state && { state }), iss: issuer }))
  }
}
