import { exportJWK, generateKeyPair } from 'jose'
import type { VerifierInfo } from '../../shared/presentations.ts'
import type { Purpose } from '../../shared/purpose.ts'
import { Allowance } from '../base/allowance.ts'
import { type Clock, MINUTE } from '../base/clock.ts'
import { ApiError } from '../base/errors.ts'
import { ExpiringMap } from '../base/expiring-map.ts'
import type { JsonObject } from '../base/json.ts'
import { newId, newSecret } from '../base/random.ts'
import type { Signer, Signers } from '../credentials/signers.ts'
import type { Trust } from '../credentials/trust/trust.ts'
import { checkPresentation, type Demand, type Presentation } from './presentation.ts'

import { clientIdOf, linkParameters, signRequestObject } from './request-object.ts'
import { decryptResponse, invalidResponse, KEY_AGREEMENT, keyIdOf, offeredIn } from './response.ts'

const OPEN_CHALLENGES = 50_000
const OPEN_REQUESTS = 20_000
/** A request is remembered past its end, so that a late guest is told why. */
const LATE_ANSWER_GRACE = 10 * MINUTE

export interface ChallengeSpec extends Demand {
  clientName: string
  purpose?: Purpose
  verifierInfo?: VerifierInfo[]
  /** What the link names. A wallet may use either. */
  requestUriMethod?: 'get' | 'post'
  /** Judges an answer that came from `address`. The wallet hears what it resolves to, or rejects with. */
  answered(presentation: Presentation, address: string): Promise<JsonObject | undefined> | Promise<void>
  declined?(): void
}

interface OpenChallenge extends ChallengeSpec {
  signer: Signer
}

/** The wallet that reads a request. */
export interface Fetcher {
  address: string
  walletNonce?: string
}

interface OpenRequest {
  challenge: OpenChallenge
  nonce: string
  decryptionKey: CryptoKey
  address: string
}

/**
 * OID4VP 1.0. A challenge is one QR code; each wallet that fetches it gets a request with a nonce and a key of
 * its own, good once. All of it is in memory, so a flood writes nothing and a restart can revive no nonce.
 */
export class Verifier {
  readonly #clock: Clock
  readonly #signers: Signers
  readonly #trust: Trust
  readonly #challenges: ExpiringMap<OpenChallenge>
  readonly #requests: ExpiringMap<OpenRequest>
  readonly #unfinished: Allowance

  constructor(clock: Clock, signers: Signers, trust: Trust) {
    this.#clock = clock
    this.#signers = signers
    this.#trust = trust
    this.#challenges = new ExpiringMap(clock, OPEN_CHALLENGES)
    this.#requests = new ExpiringMap(clock, OPEN_REQUESTS)
    this.#unfinished = new Allowance(clock, { burst: 2000, perMinute: 1200 })
  }

  /** Returns the challenge's id, and the query string that leads a wallet to it. */
  async open(spec: ChallengeSpec): Promise<{ id: string; parameters: string }> {
    const signer = await this.#signers.current(spec.tenant, 'requests')
    const id = newId()
    this.#challenges.set(id, { ...spec, signer }, spec.expiresAt)
    return { id, parameters: linkParameters(signer, id, spec.requestUriMethod) }
  }

  async request(tenant: string, challengeId: string, fetcher: Fetcher): Promise<string> {
    const challenge = this.#challenges.get(challengeId)
    if (challenge?.tenant !== tenant) {
      throw new ApiError(
        400,
        'challenge_expired',
        'This QR code has expired. Scan the one on the screen now.',
      )
    }
    return this.requestOf(challenge, fetcher)
  }

  /** For a challenge that the caller keeps. */
  async requestOf(challenge: OpenChallenge, { address, walletNonce }: Fetcher): Promise<string> {
    this.#unfinished.charge(address)
    const { publicKey, privateKey } = await generateKeyPair(KEY_AGREEMENT, { crv: 'P-256' })
    const [state, nonce] = [newSecret(), newSecret()]
    const request = { challenge, nonce, decryptionKey: privateKey, address }
    this.#requests.set(state, request, challenge.expiresAt + LATE_ANSWER_GRACE)
    return signRequestObject(
      challenge,
      { state, nonce, walletNonce, encryptionKey: await exportJWK(publicKey) },
      this.#clock(),
    )
  }

  async answer(tenant: string, jwe: string, address: string): Promise<JsonObject> {
    const state = keyIdOf(jwe)
    const { challenge, nonce, decryptionKey, address: fetchedFrom } = this.#openRequest(tenant, state)
    const response = await decryptResponse(jwe, decryptionKey)
    if (response.state !== undefined && response.state !== state) throw invalidResponse('has the wrong state')
    if (response.error !== undefined) {
      this.decline(tenant, state)
      return {}
    }
    const offered = offeredIn(response.vp_token, challenge.query)
    // Looked up again: a copy of this answer may have come in while this one was decrypted.
    this.#spend(tenant, state)
    const expected = { ...challenge, nonce, audience: clientIdOf(challenge.signer), now: this.#clock() }
    const presentation = await checkPresentation(offered, expected, this.#trust)
    if (presentation.credentials.length > 0) this.#unfinished.refund(fetchedFrom)
    return (await challenge.answered(presentation, address)) ?? {}
  }

  decline(tenant: string, state: string): void {
    this.#spend(tenant, state).challenge.declined?.()
  }

  #spend(tenant: string, state: string): OpenRequest {
    const request = this.#openRequest(tenant, state)
    this.#requests.take(state)
    return request
  }

  #openRequest(tenant: string, state: string): OpenRequest {
    const request = this.#requests.get(state)
    if (request?.challenge.tenant === tenant) return request
    throw new ApiError(400, 'challenge_expired', 'This request has been answered or has expired. Scan again.')
  }
}
