import type { FastifyRequest } from 'fastify'
import { toSeconds } from '../../../shared/base/clock.ts'
import { ApiError } from '../../base/errors.ts'
import { tenantUrl } from '../../base/http.ts'
import { ACCESS_TOKEN_LIFETIME, PRE_AUTHORIZED_CODE } from '../offers.ts'
import { authenticateClient } from './clients.ts'
import { CodeGrant } from './code-grant.ts'
import type { Granted, TokenCaller } from './flows.ts'
import type { TokenParameters, Token } from '../../../shared/issuer/oauth.ts'
import type { Parts } from './parts.ts'
import { preAuthorizedOffer, redeemPreAuthorized } from './pre-authorized-grant.ts'
import { redeemRefreshToken, refreshedOffer } from './refresh-grant.ts'
import { checkResource, detailsFor } from './wanted.ts'

export const GRANT_TYPES = ['authorization_code', PRE_AUTHORIZED_CODE, 'refresh_token']
const ANYONE = { attested: false }

export class TokenEndpoint {
  readonly #parts: Parts
  readonly #codeGrant: CodeGrant

  constructor(parts: Parts) {
    this.#parts = parts
    this.#codeGrant = new CodeGrant(parts)
  }

  async answer(tenant: string, request: FastifyRequest, parameters: TokenParameters): Promise<Token> {
    if (!GRANT_TYPES.includes(parameters.grant_type))
      throw new ApiError(400, 'unsupported_grant_type', `The grant type must be ${GRANT_TYPES.join(' or ')}.`)
    const { token, refreshToken, scope, detailed } = await this.#grant(tenant, request, parameters)
    return {
      access_token: token,
      token_type: request.headers.dpop === undefined ? 'Bearer' : 'DPoP',
      expires_in: toSeconds(ACCESS_TOKEN_LIFETIME),
      refresh_token: refreshToken,
      scope,
      authorization_details: detailed && detailsFor(detailed),
    }
  }

  async #grant(tenant: string, request: FastifyRequest, parameters: TokenParameters): Promise<Granted> {
    const parts = this.#parts
    if (parameters.grant_type === 'authorization_code') {
      const chargedTo = parts.codes.get(tenant, parameters.code ?? '')?.chargedTo ?? request.ip
      return this.#checked(tenant, request, parameters, chargedTo, (caller) =>
        this.#codeGrant.redeem(tenant, parameters, caller),
      )
    }
    const [find, redeem] =
      parameters.grant_type === PRE_AUTHORIZED_CODE
        ? [preAuthorizedOffer, redeemPreAuthorized]
        : [refreshedOffer, redeemRefreshToken]
    const offer = find(parts.offers, tenant, parameters)
    const redeemLater = (caller: TokenCaller): Granted =>
      redeem(parts, find(parts.offers, tenant, parameters), parameters, caller)
    if (offer.terms.source !== 'pass')
      return this.#checked(tenant, request, parameters, offer.id, redeemLater)
    // A pass goes to any wallet, whatever the tenant asks of those that take its other credentials.
    if (request.headers.dpop === undefined) return redeem(parts, offer, parameters, { client: ANYONE })
    const jkt = await parts.dpop.keyOf(tenant, request, { needsNonce: true })
    return redeemLater({ client: ANYONE, jkt })
  }

  async #checked(
    tenant: string,
    request: FastifyRequest,
    parameters: TokenParameters,
    chargedTo: string,
    grant: (caller: TokenCaller) => Granted | Promise<Granted>,
  ): Promise<Granted> {
    const { attempts, configurations, dpop, publicUrl } = this.#parts
    // DPoP is checked first, so that being asked for a nonce costs neither an attempt nor an attestation's proof.
    const jkt = await dpop.keyOf(tenant, request, { needsNonce: true })
    attempts.charge(chargedTo)
    const client = await authenticateClient(this.#parts, tenant, request, parameters)
    if (!jkt && configurations.issuance(tenant).dPopRequired)
      throw new ApiError(
        400,
        'invalid_dpop_proof',
        'This issuer needs a DPoP proof.',
        dpop.nonceHeader(tenant),
      )
    checkResource(parameters.resource, tenantUrl(publicUrl, tenant))
    const granted = await grant({ client, jkt })
    attempts.refund(chargedTo)
    return granted
  }
}
