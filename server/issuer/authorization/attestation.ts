import { X509Certificate } from 'node:crypto'
import type { IncomingHttpHeaders } from 'node:http'
import type { FastifyRequest } from 'fastify'
import { type Clock, MINUTE, SECOND } from '../../../shared/base/clock.ts'
import type { IssuanceConfig } from '../../../shared/issuer/issuance.ts'
import { ApiError } from '../../base/errors.ts'
import type { PublicUrl } from '../../base/http.ts'
import { isObject, type JsonObject } from '../../base/json.ts'
import { isSignedBy, type Jwt, parseJwt } from '../../credentials/jws.ts'
import { importPublicKey, type VerificationKey } from '../../credentials/public-key.ts'
import { isFreshProof } from '../../credentials/times.ts'
import { parseChain, pathTo, validityOf } from '../../credentials/trust/chain.ts'
import { issuerCalled } from '../identifier.ts'
import { RollingNonce, SeenProofs } from './freshness.ts'
import { invalidClient } from './refusals.ts'

export const ATTESTATION_HEADER = 'oauth-client-attestation'
const PROOF_HEADER = 'oauth-client-attestation-pop'

type Provider = IssuanceConfig['walletProviders'][number]

function typedJwt(headers: IncomingHttpHeaders, name: string): Jwt {
  const jwt = parseJwt(String(headers[name]))
  if (jwt?.header.typ !== `${name}+jwt`)
    throw invalidClient(`The header ${name} must hold one JWT of the type ${name}+jwt.`)
  return jwt
}

function isValidAt({ nbf = 0, exp }: JsonObject, now: number): boolean {
  return (
    typeof nbf === 'number' && typeof exp === 'number' && nbf * SECOND <= now + MINUTE && now < exp * SECOND
  )
}

async function keysOf(
  { certificate, jwks }: Provider,
  { header }: Jwt,
  now: number,
): Promise<VerificationKey[]> {
  const named = (jwks?.keys ?? []).filter(({ kid }) => !kid || !header.kid || kid === header.kid)
  const keys = (await Promise.all(named.map(importPublicKey))).flatMap((one) => one?.key ?? [])
  const path = certificate ? pathTo(new X509Certificate(certificate), parseChain(header.x5c)) : undefined
  if (!path) return keys
  const { from, to } = validityOf(path)
  const { keepsConstraints } = await import('../../credentials/trust/constraints.ts')
  const good = from <= now && now <= to && keepsConstraints(path, undefined)
  return good ? [...keys, path[0].publicKey] : keys
}

async function isVouchedFor(attestation: Jwt, providers: Provider[], now: number): Promise<boolean> {
  for (const provider of providers) {
    if (provider.issuer && provider.issuer !== attestation.payload.iss) continue
    for (const key of await keysOf(provider, attestation, now))
      if (await isSignedBy(attestation, key)) return true
  }
  return false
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

  /** Resolves to the attested client's id. */
  async verify(tenant: string, request: FastifyRequest, providers: Provider[]): Promise<string> {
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
    this.#checkProof(tenant, issuerCalled(this.#publicUrl, tenant, request), proof.payload, sub, wallet.jwk.x)
    return sub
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
