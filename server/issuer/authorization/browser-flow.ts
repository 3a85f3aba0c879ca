import type { FastifyRequest } from 'fastify'
import type { IssuanceConfig } from '../../../shared/issuance.ts'
import { toSeconds } from '../../base/clock.ts'
import { ApiError } from '../../base/errors.ts'
import { tenantUrl } from '../../base/http.ts'
import type { JsonObject } from '../../base/json.ts'
import { checkedRedirectUri, registrationOf } from './clients.ts'
import { type Flow, REQUEST_URI_LIFETIME, Secrets } from './flows.ts'
import type { AuthorizationParameters } from './parameters.ts'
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

interface Return {
  tenant: string
  redirectUri: string
  state: string | undefined
}

/** The code that travels through a browser. No one is asked anything there: the offer is the authority. */
export class BrowserFlow {
  readonly #parts: Parts
  readonly #pushed: Secrets<{ flow: Flow; back: Return }>

  constructor(parts: Parts) {
    this.#parts = parts
    this.#pushed = new Secrets(parts.clock, REQUEST_URI_LIFETIME)
  }

  async push(
    tenant: string,
    request: FastifyRequest,
    parameters: AuthorizationParameters,
  ): Promise<JsonObject> {
    const arrival = arrive(this.#parts, tenant, request, parameters)
    const caller = await callerOf(this.#parts, arrival, request)
    const back = this.#returnOf(arrival, caller.client.id)
    const secret = this.#pushed.add(tenant, { flow: this.#checked(arrival, caller), back })
    return { request_uri: REQUEST_URI + secret, expires_in: toSeconds(REQUEST_URI_LIFETIME) }
  }

  /** Returns where to send the browser. Throws what must be shown instead. */
  authorize(tenant: string, request: FastifyRequest, parameters: AuthorizationParameters): string {
    const { client_id: id, request_uri } = parameters
    if (!id) throw invalidRequest('client_id is missing.')
    if (request_uri) return this.#resume(tenant, id, request_uri)

    const settings = this.#parts.configurations.issuance(tenant)
    const arrival = arrive(this.#parts, tenant, request, parameters)
    const back = this.#returnOf(arrival, id)
    try {
      if (needsPush(settings)) throw invalidRequest('This issuer takes only pushed authorization requests.')
      return this.#grant(this.#checked(arrival, { client: { id, attested: false } }), back)
    } catch (error) {
      // Otherwise anyone could use this endpoint to send people to any site.
      const isKnown = arrival.offer ?? registrationOf(settings, id)
      if (!(error instanceof ApiError && isKnown)) throw error
      return this.#addressOf(back, { error: error.code, error_description: error.message })
    }
  }

  #resume(tenant: string, clientId: string, requestUri: string): string {
    const secret = requestUri.startsWith(REQUEST_URI) ? requestUri.slice(REQUEST_URI.length) : ''
    const pushed = this.#pushed.get(tenant, secret)
    if (!pushed) throw new ApiError(400, 'invalid_request_uri', 'The request has been used or has expired.')
    if (pushed.flow.client.id !== clientId) throw invalidRequest('The request was pushed by another client.')
    this.#pushed.take(tenant, secret)
    return this.#grant(pushed.flow, pushed.back)
  }

  #returnOf({ tenant, parameters }: Arrival, clientId: string): Return {
    const settings = this.#parts.configurations.issuance(tenant)
    const redirectUri = checkedRedirectUri(settings, clientId, parameters.redirect_uri)
    return { tenant, redirectUri, state: parameters.state }
  }

  #checked(arrival: Arrival, caller: Caller): Flow {
    checkResponseType(arrival.parameters)
    const flow = checkedFlow(this.#parts, arrival, caller)
    if (!flow.guard) return flow
    throw accessDenied('This credential needs a presentation. Use the authorization challenge endpoint.')
  }

  #grant(flow: Flow, back: Return): string {
    return this.#addressOf(back, { code: this.#parts.codes.add(flow.tenant, flow) })
  }

  #addressOf({ tenant, redirectUri, state }: Return, answer: Record<string, string>): string {
    const iss = tenantUrl(this.#parts.publicUrl, tenant)
    const { href } = new URL(redirectUri)
    const query = new URLSearchParams({ ...answer, ...(state && { state }), iss })
    return `${href}${href.includes('?') ? '&' : '?'}${query.toString()}`
  }
}
