import type { FastifyRequest } from 'fastify'
import type { CredentialConfig } from '../../../shared/issuer/issuance.ts'
import { ApiError } from '../../base/errors.ts'
import { tenantUrl } from '../../base/http.ts'
import { scopeOf } from '../configured/source.ts'
import type { Offer, Offers } from '../offers.ts'
import { authenticateClient, type Client } from './clients.ts'
import type { Flow } from './flows.ts'
import type { AuthorizationParameters } from '../../../shared/issuer/oauth.ts'
import type { Parts } from './parts.ts'
import { accessDenied, invalidClient, invalidRequest } from './refusals.ts'
import { checkResource, guardsOf, wantedOf } from './wanted.ts'

const SHA_256 = /^[\w-]{43}$/

/** An authorization request, by whichever of the three endpoints it came. */
export interface Arrival {
  tenant: string
  parameters: AuthorizationParameters
  offer: Offer | undefined
  chargedTo: string
}

export interface Caller {
  client: Client & { id: string }
  jkt?: string
}

/** The offer that an `issuer_state` names, while it can be taken. */
export function openOffer(offers: Offers, tenant: string, issuerState: string): Offer | undefined {
  const offer = offers.byGrantCode(tenant, issuerState)
  return offer?.terms.flow === 'authorization_code' ? offer : undefined
}

/** Charges the rate limiter for a request. The token request refunds it. */
export function arrive(
  { offers, attempts }: Parts,
  tenant: string,
  { ip }: FastifyRequest,
  parameters: AuthorizationParameters,
): Arrival {
  const offer = parameters.issuer_state ? openOffer(offers, tenant, parameters.issuer_state) : undefined
  const chargedTo = offer?.id ?? ip
  attempts.charge(chargedTo)
  return { tenant, parameters, offer, chargedTo }
}

/** Who sent a request that came straight from a wallet. */
export async function callerOf(
  parts: Parts,
  { tenant, parameters }: Arrival,
  request: FastifyRequest,
): Promise<Caller> {
  const jkt = await parts.dpop.keyOf(tenant, request, { needsNonce: false })
  if (jkt && parameters.dpop_jkt && jkt !== parameters.dpop_jkt)
    throw new ApiError(400, 'invalid_dpop_proof', 'The DPoP proof is not by the key in dpop_jkt.')
  const { id, attested } = await authenticateClient(parts, tenant, request, parameters)
  if (!id) throw invalidClient('client_id is missing.')
  return { client: { id, attested }, jkt }
}

export function checkResponseType({ response_type }: AuthorizationParameters): void {
  if (!response_type) throw invalidRequest('response_type is missing.')
  if (response_type !== 'code')
    throw new ApiError(400, 'unsupported_response_type', 'The response type must be code.')
}

function checkPlainParameters({ request, request_uri, dpop_jkt }: AuthorizationParameters): void {
  if (request) throw new ApiError(400, 'request_not_supported', 'Send parameters, not a request object.')
  if (request_uri) throw invalidRequest('request_uri does not belong in this request.')
  if (dpop_jkt && !SHA_256.test(dpop_jkt)) throw invalidRequest('dpop_jkt is not a SHA-256 thumbprint.')
}

function codeChallengeOf({ code_challenge = '', code_challenge_method }: AuthorizationParameters): string {
  if (code_challenge_method === 'S256' && SHA_256.test(code_challenge)) return code_challenge
  throw invalidRequest('PKCE is required: send code_challenge, with code_challenge_method S256.')
}

function wantedOfOffer(
  { configurations }: Parts,
  { tenant, parameters, offer }: Arrival,
): CredentialConfig[] {
  if (!offer) throw invalidRequest('issuer_state names no open offer. Ask for a new one.')
  const { authorizationServer, configurationIds } = offer.terms
  if (authorizationServer) throw accessDenied(`This offer is authorized by ${authorizationServer}.`)
  const offered = configurationIds.flatMap((id) => configurations.credentials.find(tenant, id) ?? [])
  if (offered.length === 0) throw accessDenied('This offer has been withdrawn.')
  const wanted = wantedOf(offered, parameters)
  return wanted.length > 0 ? wanted : offered
}

function wantedWithoutOffer({ configurations }: Parts, { tenant, parameters }: Arrival): CredentialConfig[] {
  const wanted = wantedOf(configurations.credentials.list(tenant), parameters)
  if (wanted.length === 0) throw invalidRequest('Send issuer_state, scope or authorization_details.')
  // There is no login here: without an offer, only a presentation says who is asking.
  if (wanted.every((config) => config.presentation_during_issuance)) return wanted
  throw accessDenied('This credential is issued only by an offer. Send its issuer_state.')
}

export function checkedFlow(parts: Parts, arrival: Arrival, { client, jkt }: Caller): Flow {
  const { tenant, parameters, chargedTo } = arrival
  const { issuer_state: issuerState, redirect_uri, state, scope, resource } = parameters
  checkPlainParameters(parameters)
  const codeChallenge = codeChallengeOf(parameters)
  checkResource(resource, tenantUrl(parts.publicUrl, tenant))
  const wanted = issuerState ? wantedOfOffer(parts, arrival) : wantedWithoutOffer(parts, arrival)
  const [guard, ...otherGuards] = guardsOf(wanted)
  if (otherGuards.length > 0)
    throw invalidRequest('These credentials need different presentations. Ask for them apart.')
  return {
    tenant,
    chargedTo,
    issuerState,
    client,
    configurationIds: wanted.map(({ id }) => id),
    scope: scope && [...new Set(wanted.map(scopeOf))].join(' '),
    askedByDetails: !!parameters.authorization_details,
    codeChallenge,
    jkt: jkt ?? parameters.dpop_jkt,
    guard,
    parameters: { client_id: client.id, redirect_uri, state, scope, resource },
  }
}
