import { type Clock, MINUTE, toIso, toSeconds } from '../../shared/base/clock.ts'
import { isAgeDoor } from '../../shared/door/age-query.ts'
import type { Door } from '../../shared/door/doors.ts'
import type { LoginChallenge, LoginResult } from '../../shared/door/login.ts'
import { sha256 } from '../base/digest.ts'
import { ApiError } from '../base/errors.ts'
import { ExpiringMap } from '../base/expiring-map.ts'
import type { PublicUrl } from '../base/http.ts'
import type { JsonObject } from '../base/json.ts'
import { newSecret } from '../base/random.ts'
import { RateLimiter } from '../base/rate-limiter.ts'
import { Signal } from '../base/signal.ts'
import { signJwt } from '../credentials/jws.ts'
import { readPresentation } from '../credentials/read.ts'
import type { Signer, Signers } from '../credentials/signers.ts'
import { backdated } from '../credentials/times.ts'
import type { Trust } from '../credentials/trust/trust.ts'
import { ON_A_WEBSITE } from '../door/audience.ts'
import { type Challenges, refuseUnlessAdmitted, shownCredentials } from '../door/challenges.ts'
import { checkPresentation, type Demand, type Presentation } from '../verifier/presentation.ts'
import { isOfType } from '../verifier/query.ts'
import { offeredIn } from '../verifier/response.ts'

export const SOCKET_PATH = '/auth/sessions/socket'
const AUTH_TOKEN_LIFETIME = 5 * MINUTE
const OPEN_LOGINS = 20_000

interface Parts {
  clock: Clock
  publicUrl: PublicUrl
  signers: Signers
  trust: Trust
  challenges: Challenges
}

interface Asker {
  askedFrom: string
  /** Comes back in the token, so that a site can tie that to the visitor who asked. */
  siteNonce?: string
  /** The site that the wallet names to the guest. */
  origin?: string
}

export interface Login extends Asker {
  door: Door
  demand: Demand
  signer: Signer
  nonce: string
  /** The latest result, kept for a socket that connects late. */
  result?: LoginResult
  settled: Signal<LoginResult>
  /** Answers are judged one after another, so that only one can win. */
  queue: Promise<unknown>
}

function sign({ key, keyId }: Signer, typ: string, payload: JsonObject): Promise<string> {
  return signJwt({ alg: 'ES256', typ, kid: keyId }, payload, key)
}

function gone(): ApiError {
  return new ApiError(400, 'challenge_expired', 'This login challenge is unknown, answered or expired.')
}

/** A bare presentation does not say which of the query's credentials it is meant for. */
function asVpToken(presentation: unknown, { query }: Demand): unknown {
  const alleged = readPresentation(presentation)?.[0]?.alleged
  if (typeof presentation !== 'string' && !alleged) return presentation
  const wanted =
    query.credentials.find((one) => alleged && isOfType(one, alleged.claims, alleged)) ?? query.credentials[0]
  return { [wanted?.id ?? '']: presentation }
}

/** QuickLogin: a door's challenge whose result goes to a website. The door decides, and lets nobody in. */
export class Logins {
  readonly #parts: Parts
  readonly #byChallenge: ExpiringMap<Login>
  readonly #bySocket: ExpiringMap<Login>
  readonly #unfinished: RateLimiter

  constructor(parts: Parts) {
    this.#parts = parts
    this.#byChallenge = new ExpiringMap(parts.clock, OPEN_LOGINS)
    this.#bySocket = new ExpiringMap(parts.clock, OPEN_LOGINS)
    this.#unfinished = new RateLimiter(parts.clock, { burst: 1000, perMinute: 300 })
  }

  async open(tenant: string, door: Door, { askedFrom, siteNonce, origin }: Asker): Promise<LoginChallenge> {
    const { clock, publicUrl, signers, challenges } = this.#parts
    this.#unfinished.charge(askedFrom)
    const demand = challenges.demandOf(tenant, door)
    const signer = await signers.current(tenant, 'requests')
    const login: Login = {
      door,
      demand,
      signer,
      siteNonce,
      nonce: newSecret(),
      askedFrom,
      settled: new Signal(),
      queue: Promise.resolve(),
    }
    const loginChallenge = await sign(signer, 'login-challenge+jwt', {
      iss: signer.issuer,
      iat: backdated(clock()),
      exp: toSeconds(demand.expiresAt),
      nonce: login.nonce,
      credentialQuery: demand.query,
    })
    const { uri } = await challenges.ask(demand, door, {
      purpose: { action: 'login', origin },
      answered: (presentation, from) => this.#enqueue(login, presentation, from),
      declined: () => this.#settle(login, { type: 'failed', reason: 'access_denied' }),
    })
    // This secret is in neither the challenge nor its link, so whoever sees the QR code cannot listen in.
    const socketSecret = newSecret(32)
    this.#byChallenge.set(sha256(loginChallenge), login, demand.expiresAt + AUTH_TOKEN_LIFETIME)
    this.#bySocket.set(socketSecret, login, demand.expiresAt + AUTH_TOKEN_LIFETIME)
    const socketUrl = `${publicUrl().replace(/^http/, 'ws')}${SOCKET_PATH}?token=${socketSecret}`
    return { loginChallenge, loginChallengeUrl: uri, socketUrl, expiresAt: toIso(demand.expiresAt) }
  }

  ofSocket(secret: string): Login | undefined {
    return this.#bySocket.get(secret)
  }

  /** `presentation` is one SD-JWT, or a `vp_token` for several. */
  async verify(loginChallenge: string, presentation: unknown, address: string): Promise<void> {
    const login = this.#byChallenge.get(sha256(loginChallenge))
    if (!login) throw gone()
    const { demand, nonce, signer } = login
    const offered = offeredIn(asVpToken(presentation, demand), demand.query)
    const expected = { ...demand, nonce, audience: signer.issuer, now: this.#parts.clock() }
    await this.#enqueue(login, await checkPresentation(offered, expected, this.#parts.trust), address)
  }

  #enqueue(login: Login, presentation: Presentation, address: string): Promise<void> {
    const turn = login.queue.then(() => this.#judge(login, presentation, address))
    login.queue = turn.catch(() => undefined)
    return turn
  }

  /** A failure leaves the challenge open: an onlooker's forgery must not end the guest's login. */
  async #judge(login: Login, presentation: Presentation, address: string): Promise<void> {
    const { clock, challenges } = this.#parts
    if (login.result?.type === 'verified') throw gone()
    const { door, demand, signer } = login
    const way = { direction: 'in', login: true, audience: ON_A_WEBSITE } as const
    const judged = await challenges.judge(demand.tenant, door.id, presentation, address, way)
    if (judged.reason !== 'ok') this.#settle(login, { type: 'failed', reason: judged.reason })
    refuseUnlessAdmitted(judged)

    // A site learns that the age was proved, and not by which ID.
    const credentials = isAgeDoor(door) ? [] : shownCredentials(presentation)
    const claims = isAgeDoor(door)
      ? { [`age_over_${door.minimumAge}`]: true }
      : (credentials[0]?.claims ?? {})
    const authToken = await sign(signer, 'auth+jwt', {
      iss: signer.issuer,
      aud: door.id,
      sub: judged.verdict?.pass?.id,
      jti: judged.verdict?.id,
      nonce: login.siteNonce,
      flag: judged.verdict?.flag,
      iat: toSeconds(clock()),
      exp: toSeconds(clock() + AUTH_TOKEN_LIFETIME),
      claims,
      credentials,
    })
    this.#unfinished.refund(login.askedFrom)
    this.#settle(login, { type: 'verified', authToken, claims, credentials })
  }

  #settle(login: Login, result: LoginResult): void {
    if (login.result?.type === 'verified') return
    login.result = result
    login.settled.emit(result)
  }
}
