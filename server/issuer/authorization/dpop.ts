import type { FastifyRequest } from 'fastify'
import { calculateJwkThumbprint } from 'jose'
import type { ErrorCode } from '../../../shared/api/errors.ts'
import type { Clock } from '../../../shared/base/clock.ts'
import { sha256 } from '../../base/digest.ts'
import { ApiError } from '../../base/errors.ts'
import type { PublicUrl } from '../../base/http.ts'
import { isSignedBy, parseJwt } from '../../credentials/jws.ts'
import { importPublicKey, SIGNATURE_ALGORITHMS } from '../../credentials/public-key.ts'
import { isFreshProof } from '../../credentials/times.ts'
import { RollingNonce, SeenProofs } from './freshness.ts'

const PROOF_TYPE = 'dpop+jwt'

type Refuse = (code: ErrorCode, message: string, headers?: Record<string, string>) => ApiError

const refuseGrant: Refuse = (code, message, headers) => new ApiError(400, code, message, headers)

/** A resource endpoint's 401, with the challenge that tells a wallet to use DPoP. */
export const refuseAccess: Refuse = (code, message, headers) =>
  new ApiError(401, code, message, {
    ...headers,
    'www-authenticate': `DPoP error="${code}", algs="${SIGNATURE_ALGORITHMS.join(' ')}"`,
  })

interface Expected {
  refuse: Refuse
  seen: SeenProofs
  needsNonce: boolean
  accessToken?: string
}

function withoutQuery(address: unknown): string | undefined {
  const url = typeof address === 'string' ? URL.parse(address) : null
  return url ? url.origin + url.pathname : undefined
}

/** RFC 9449. A key is named by its thumbprint. */
export class Dpop {
  readonly #clock: Clock
  readonly #publicUrl: PublicUrl
  readonly #nonce: RollingNonce
  // There are two sets, so that strangers cannot push out the proofs of wallets that hold a token.
  readonly #seenBeforeToken: SeenProofs
  readonly #seenWithToken: SeenProofs

  constructor(clock: Clock, publicUrl: PublicUrl) {
    this.#clock = clock
    this.#publicUrl = publicUrl
    this.#nonce = new RollingNonce(clock)
    this.#seenBeforeToken = new SeenProofs(clock)
    this.#seenWithToken = new SeenProofs(clock)
  }

  nonceHeader(tenant: string): Record<string, string> {
    return { 'dpop-nonce': this.#nonce.current(tenant) }
  }

  /** The key of a request to the authorization server, if it has a proof. */
  async keyOf(
    tenant: string,
    request: FastifyRequest,
    { needsNonce }: { needsNonce: boolean },
  ): Promise<string | undefined> {
    if (request.headers.dpop === undefined) return undefined
    return this.#verify(tenant, request, { refuse: refuseGrant, seen: this.#seenBeforeToken, needsNonce })
  }

  /** Refuses a request to a resource endpoint unless it proves the key that its token is bound to. */
  async checkHolder(
    tenant: string,
    request: FastifyRequest,
    accessToken: string,
    key: string,
  ): Promise<void> {
    const expected = { refuse: refuseAccess, seen: this.#seenWithToken, needsNonce: true, accessToken }
    if ((await this.#verify(tenant, request, expected)) !== key)
      throw refuseAccess('invalid_token', 'The access token is bound to another DPoP key.')
  }

  async #verify(tenant: string, request: FastifyRequest, expected: Expected): Promise<string> {
    const { refuse, seen, needsNonce, accessToken } = expected
    const invalid = (problem: string): ApiError => refuse('invalid_dpop_proof', `The DPoP proof ${problem}.`)

    const jwt = parseJwt(String(request.headers.dpop))
    if (!jwt) throw invalid('is missing, or is not one JWT')
    const { header, payload } = jwt
    if (header.typ !== PROOF_TYPE) throw invalid(`does not have the type ${PROOF_TYPE}`)
    const signer = await importPublicKey(header.jwk)
    if (!signer) throw invalid('has no public P-256, Ed25519 or secp256k1 key in "jwk"')
    if (!(await isSignedBy(jwt, signer.key))) throw invalid('is not signed by its key')
    if (payload.htm !== request.method) throw invalid('is for another HTTP method')
    const url = withoutQuery(payload.htu)
    if (!url || url !== withoutQuery(this.#publicUrl() + request.url)) throw invalid('is for another URL')
    if (!isFreshProof(payload.iat, this.#clock()))
      throw invalid("is too old or too new; check the phone's clock")
    if (accessToken && payload.ath !== sha256(accessToken)) throw invalid('is for another access token')
    if (typeof payload.jti !== 'string' || !payload.jti) throw invalid('has no jti')
    if (needsNonce && !this.#nonce.isLive(tenant, payload.nonce))
      throw refuse('use_dpop_nonce', 'Put the DPoP-Nonce header in the proof.', this.nonceHeader(tenant))
    const key = await calculateJwkThumbprint(signer.jwk)
    if (!seen.isFirstUse(key, payload.jti)) throw invalid('has been used')
    return key
  }
}
