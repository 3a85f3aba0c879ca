import { type Clock, MINUTE } from '../../shared/base/clock.ts'
import type { DialectLinks, VpDraft } from '../../shared/verifier/vp-dialects.ts'
import { sha256 } from '../base/digest.ts'
import { ApiError } from '../base/errors.ts'
import { ExpiringMap } from '../base/expiring-map.ts'
import { asText, type JsonObject } from '../base/json.ts'
import { newId, newSecret } from '../base/random.ts'
import { RateLimiter } from '../base/rate-limiter.ts'
import { boundKey } from '../credentials/holder.ts'
import type { Handover } from '../credentials/shown.ts'
import type { Signers } from '../credentials/signers.ts'
import type { Trust } from '../credentials/trust/trust.ts'
import { ageParameters, ageQueryOf, ageRequestOf } from './age-link.ts'
import { fingerprintOf } from './definitions/identity.ts'
import { checkKeyAlone, type KeyProof } from './key-proof.ts'
import {
  type ChallengeSpec,
  type ChallengeTerms,
  type Channel,
  type Dialect,
  type Fetcher,
  newResponseKeys,
  type OpenChallenge,
  type OpenRequest,
  speaks,
} from './open-request.ts'
import { checkPresentation, type Offered, type Presentation } from './presentation.ts'
import { askingParameters, clientIdOf, linkParameters, signRequestObject } from './request-object.ts'
import { decryptResponse, invalidResponse, keyIdOf, offeredIn } from './response.ts'
import type { Results } from './results.ts'

export type { ChallengeSpec, Fetcher }

const OPEN_CHALLENGES = 50_000
const OPEN_REQUESTS = 20_000
/** A request is remembered past its end, so that a late guest is told why. */
const LATE_ANSWER_GRACE = 10 * MINUTE

type NewRequest = Omit<OpenRequest, 'nonce' | 'answeredBy'>

function requestGone(): ApiError {
  return new ApiError(400, 'challenge_expired', 'This request has been answered or has expired. Scan again.')
}

function responseUriOf({ signer }: OpenChallenge): string {
  return `${signer.issuer}/oid4vp/response`
}

/** Identifies the holder by what the issuer signed, because the rest of an answer can be written in many ways. */
async function holderOf({ shown }: Offered): Promise<string> {
  const { x } = (await boundKey(shown.alleged.claims)) ?? {}
  return x ?? sha256(fingerprintOf(shown))
}

/**
 * A challenge is one QR code; each wallet that fetches it gets a request with a nonce and a key of its own, good
 * once. All of it is in memory, so a flood writes nothing and a restart can revive no nonce. It speaks OID4VP 1.0,
 * and other dialects translate to `begin`, `pending` and `conclude`.
 */
export class Verifier {
  readonly dialects = new Map<VpDraft, () => Promise<Dialect>>()
  readonly #clock: Clock
  readonly #signers: Signers
  readonly #trust: Trust
  readonly #results: Results
  readonly #challenges: ExpiringMap<OpenChallenge>
  readonly #requests: ExpiringMap<OpenRequest>
  readonly #unfinished: RateLimiter

  constructor(clock: Clock, signers: Signers, trust: Trust, results: Results) {
    this.#results = results
    this.#clock = clock
    this.#signers = signers
    this.#trust = trust
    this.#challenges = new ExpiringMap(clock, OPEN_CHALLENGES)
    this.#requests = new ExpiringMap(clock, OPEN_REQUESTS)
    this.#unfinished = new RateLimiter(clock, { burst: 2000, perMinute: 1200 })
  }

  /** Returns the challenge's id, the query string that leads a wallet to it, and where its other links are. */
  async open(spec: ChallengeSpec): Promise<{ id: string; parameters: string; linksUri: string }> {
    const signer = await this.#signers.current(spec.tenant, 'requests')
    const id = newId()
    const challenge = { ...spec, signer, path: id }
    this.#challenges.set(id, challenge, spec.expiresAt)
    return { id, parameters: await this.linkOf(challenge), linksUri: `${signer.issuer}/oid4vp/links/${id}` }
  }

  challenge(tenant: string, id: string): OpenChallenge {
    const challenge = this.#challenges.get(id)
    if (challenge?.tenant === tenant) return challenge
    throw new ApiError(400, 'challenge_expired', 'This QR code has expired. Scan the one on the screen now.')
  }

  /** Returns the link in the challenge's own dialect, or in 1.0 if that dialect cannot express the query. */
  async linkOf(challenge: OpenChallenge): Promise<string> {
    const { dialect = '1.0', signer, path, requestUriMethod } = challenge
    if (challenge.link === 'av') return this.#ageLink(challenge) ?? linkParameters(signer, path)
    const link = dialect === '1.0' ? undefined : await this.#linkIn(challenge, dialect)
    return link ?? linkParameters(signer, path, requestUriMethod)
  }

  async links(challenge: OpenChallenge): Promise<DialectLinks> {
    const links: DialectLinks = {}
    // A definition that DCQL cannot say leaves the query empty.
    if (challenge.query.credentials.length > 0)
      links['1.0'] = await this.linkOf({ ...challenge, dialect: '1.0', link: undefined })
    if (ageQueryOf(challenge.query)) links.av = this.#ageLink(challenge)
    for (const dialect of this.dialects.keys())
      if (speaks(challenge, dialect)) links[dialect] = await this.#linkIn(challenge, dialect)
    return links
  }

  /** Refuses terms whose dialect cannot work. */
  async check(terms: ChallengeTerms, dialect: VpDraft): Promise<void> {
    const signer = await this.#signers.current(terms.tenant, 'requests')
    const challenge = { ...terms, signer, path: newId(), answered: () => Promise.reject(requestGone()) }
    const spoken = await this.dialects.get(dialect)?.()
    const problem = spoken ? await spoken.problemWith(challenge, dialect) : 'dialect: is not built in'
    if (problem) throw new ApiError(400, 'invalid_request', problem)
  }

  async request(challenge: OpenChallenge, { address, walletNonce, isSameDevice }: Fetcher): Promise<string> {
    const [audience, state] = [clientIdOf(challenge.signer), newSecret()]
    const request = this.begin({ challenge, dialect: '1.0', state, audience, address, isSameDevice })
    request.keys = await newResponseKeys()
    const parameters = {
      ...askingParameters(request, request.keys.publicJwk),
      response_mode: 'direct_post.jwt',
      response_uri: responseUriOf(challenge),
      state,
      wallet_nonce: walletNonce,
    }
    return signRequestObject(challenge, parameters, this.#clock())
  }

  async answer(tenant: string, jwe: string, address: string): Promise<JsonObject> {
    const request = this.pending(tenant, keyIdOf(jwe), '1.0')
    const response = await decryptResponse(jwe, request.keys?.privateKey)
    if (response.state !== undefined && response.state !== request.state)
      throw invalidResponse('has the wrong state')
    if (response.error !== undefined) return this.decline(request)
    const { challenge, keys, isSameDevice } = request
    const handover = {
      via: 'redirect',
      responseUri: responseUriOf(challenge),
      encryptionKey: keys?.publicJwk,
    } as const
    const reply = await this.conclude(
      request,
      offeredIn(response.vp_token, challenge.query),
      address,
      handover,
    )
    // Only doors and logins have a purpose. A session's own settings say where its wallet goes.
    return isSameDevice && challenge.purpose
      ? { redirect_uri: this.#results.keep(challenge), ...reply }
      : reply
  }

  /** Gives a request its nonce. One without an `address` is shared, and is the same each time for its `state`. */
  begin(given: NewRequest): OpenRequest {
    const { address, state, challenge } = given
    const known = this.#requests.get(state)
    if (known) return known
    if (address !== undefined) this.#unfinished.charge(address)
    const answeredBy = address === undefined ? new Set<string>() : undefined
    const request = { ...given, nonce: newSecret(), answeredBy }
    this.#requests.set(state, request, challenge.expiresAt + LATE_ANSWER_GRACE)
    return request
  }

  pending(tenant: string, state: string, dialect: Channel): OpenRequest {
    const request = this.#requests.get(state)
    if (request?.challenge.tenant === tenant && request.dialect === dialect) return request
    throw requestGone()
  }

  /** Spends the request, checks what was shown, and hands the result to the challenge. */
  async conclude(
    request: OpenRequest,
    shown: Offered[] | KeyProof,
    address: string,
    handover?: Handover,
  ): Promise<JsonObject> {
    const { challenge, nonce, audience, answeredBy } = request
    if (answeredBy) this.#unfinished.charge(address)
    this.#spend(request)
    const expected = { ...challenge, nonce, audience, handover, now: this.#clock() }
    const isOffered = Array.isArray(shown)
    const presentation = isOffered
      ? await checkPresentation(shown, expected, this.#trust)
      : await checkKeyAlone(shown, expected)
    if (answeredBy && presentation.credentials.length > 0) {
      const subjects = presentation.credentials.map(({ claims }) => asText(claims.sub))
      this.#spendFor(answeredBy, isOffered ? await Promise.all(shown.map(holderOf)) : subjects, presentation)
    }
    // Anyone can make a key, so only a trusted credential refunds the rate limiter.
    if (isOffered && presentation.credentials.length > 0) this.#unfinished.refund(request.address ?? address)
    return (await challenge.answered(presentation, address)) ?? {}
  }

  decline(request: OpenRequest): JsonObject {
    this.#spend(request)
    request.challenge.declined?.()
    return {}
  }

  #ageLink(challenge: OpenChallenge): string | undefined {
    return ageParameters(this.begin(ageRequestOf(challenge)))
  }

  async #linkIn(challenge: OpenChallenge, dialect: VpDraft): Promise<string | undefined> {
    return (await this.dialects.get(dialect)?.())?.link(challenge, dialect)
  }

  /** A copy of this answer may have come in while it was read. A shared request stays, for the next guest. */
  #spend({ state, answeredBy }: OpenRequest): void {
    if (!answeredBy && !this.#requests.take(state)) throw requestGone()
  }

  /** A shared nonce is good once for each holder. A failed try, which may be a stranger's, does not use that up. */
  #spendFor(answeredBy: Set<string>, holders: string[], { fault }: Presentation): void {
    const marks = holders.map((holder) => (fault ? `${fault.reason} ${holder}` : holder))
    if (marks.some((mark) => answeredBy.has(mark))) throw requestGone()
    for (const mark of marks) answeredBy.add(mark)
  }
}
