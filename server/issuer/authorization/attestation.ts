import type { IncomingHttpHeaders } from 'node:http'
import type { FastifyRequest } from 'fastify'
import type { Clock } from '../../../shared/base/clock.ts'
import { ApiError } from '../../base/errors.ts'
import type { PublicUrl } from '../../base/http.ts'
import { isObject, type JsonObject } from '../../base/json.ts'
import { isSignedBy, type Jwt, parseJwt } from '../../credentials/jws.ts'
import { importPublicKey, keyName } from '../../credentials/public-key.ts'
import { isFreshProof } from '../../credentials/times.ts'
import { issuerCalled } from '../identifier.ts'
import { isValidAt, isVouchedFor, type Provider } from '../wallet-providers.ts'
import { RollingNonce, SeenProofs } from './freshness.ts'
import { invalidClient } from './refusals.ts'

export const ATTESTATION_HEADER = 'oauth-client-attestation'
const PROOF_HEADER = 'oauth-client-attestation-pop'

function typedJwt(headers: IncomingHttpHeaders, name: string): Jwt {
  const jwt = parseJwt(String(headers[name]))
  if (jwt?.header.typ !== `${name}+jwt`)
    throw invalidClient(`The header ${name} must hold one JWT of the type ${name}+jwt.`)
  return jwt
}

/** Attestation-based client authentication: a provider vouches for a wallet's key, and the wallet proves it. */
export class Attestations {
  readonly challenge: RollingNonce
  readonly #seen: SeenProofs
  readonly #clock: Clock
  readonly #publicUrl: PublicUrl

  constructor(clock: Clock, publicUrl: PublicUrl) {
    this.challenge = new RollingNonce(clock)
    this.#seen = new SeenProofs(clock)
    this.#clock = clock
    this.#publicUrl = publicUrl
  }

  /** Resolves to the attested client's id, and a name for its key. */
  async verify(
    tenant: string,
    request: FastifyRequest,
    providers: Provider[],
  ): Promise<{ id: string; key: string }> {
    const { headers } = request
    const now = this.#clock()
    const attestation = typedJwt(headers, ATTESTATION_HEADER)
    const proof = typedJwt(headers, PROOF_HEADER)
    if (!(await isVouchedFor(attestation, providers, now)))
      throw invalidClient('The attestation is not signed by a trusted wallet provider.')
    if (!isValidAt(attestation.payload, now))
      throw invalidClient('The attestation has expired, or is not valid yet.')
    const { sub, cnf } = attestation.payload
    const wallet = await importPublicKey(isObject(cnf) && cnf.jwk)
    if (typeof sub !== 'string' || !wallet) throw invalidClient('The attestation needs "sub" and "cnf.jwk".')
    if (!(await isSignedBy(proof, wallet.key)))
      throw invalidClient("The attestation's proof is not signed by the attested key.")
    this.#checkProof(
      tenant,
      issuerCalled(this.#publicUrl, tenant, request),
      proof.payload,
      sub,
      keyName(wallet.jwk),
    )
    return { id: sub, key: keyName(wallet.jwk) }
  }

  #checkProof(tenant: string, audience: string, claims: JsonObject, clientId: string, signer: string): void {
    const invalid = (problem: string): ApiError => invalidClient(`The attestation's proof ${problem}.`)
    const { iss = clientId, aud, iat, jti, challenge } = claims
    if (iss !== clientId) throw invalid('is from another client')
    if (![aud].flat().includes(audience)) throw invalid(`does not have the audience ${audience}`)
    if (!isFreshProof(iat, this.#clock())) throw invalid("is too old or too new; check the phone's clock")
    if (typeof jti !== 'string' || !jti) throw invalid('has no jti')
    // Wallets of earlier drafts know no challenge. Their proofs are still good only once.
    if (challenge !== undefined && !this.challenge.isLive(tenant, challenge)) {
      throw new ApiError(400, 'use_attestation_challenge', 'The challenge has expired. Use this new one.', {
        'oauth-client-attestation-challenge': this.challenge.current(tenant),
      })
    }
    if (!this.#seen.isFirstUse(signer, jti)) throw invalid('has been used')
  }
}
