import { createLocalJWKSet, errors, type JSONWebKeySet, type JWTPayload, jwtVerify } from 'jose'
import { z } from 'zod'
import { type Clock, HOUR, MINUTE, SECOND } from '../../../shared/base/clock.ts'
import { ApiError } from '../../base/errors.ts'
import { parseJson } from '../../base/json.ts'
import type { Outbound } from '../../base/outbound.ts'
import { invalidToken } from './refusals.ts'

const KEYS_KEPT = 10 * MINUTE
const KEYS_USABLE = HOUR
/** However many tokens name an unknown key, a server is asked no more often than this. */
const PAUSE = 10 * SECOND
const MAX_BYTES = 256 * 1024

const Metadata = z.object({ issuer: z.string(), jwks_uri: z.string() })

type Keys = ReturnType<typeof createLocalJWKSet>

interface Known {
  keys?: Keys
  fetchedAt: number
  triedAt: number
  trying?: Promise<unknown>
}

function metadataUrls(issuer: string): string[] {
  const { origin, pathname } = new URL(issuer)
  const path = pathname.replace(/\/$/, '')
  return [
    `${origin}/.well-known/oauth-authorization-server${path}`,
    `${origin}${path}/.well-known/openid-configuration`,
    `${origin}${path}/.well-known/oauth-authorization-server`,
  ]
}

/** Checks the JWT access tokens (RFC 9068) of the authorization servers that an admin has named. */
export class OutsideServers {
  readonly #clock: Clock
  readonly #outbound: Outbound
  readonly #known = new Map<string, Known>()

  constructor(clock: Clock, outbound: Outbound) {
    this.#clock = clock
    this.#outbound = outbound
  }

  async verify(token: string, issuer: string, audience: string[]): Promise<JWTPayload> {
    const verifyWith = async (keys: Keys): Promise<JWTPayload> => {
      const { payload } = await jwtVerify(token, keys, {
        issuer,
        audience,
        typ: 'at+jwt',
        algorithms: ['ES256', 'RS256'],
        requiredClaims: ['exp', 'sub'],
        currentDate: new Date(this.#clock()),
        clockTolerance: 30,
      })
      return payload
    }
    try {
      return await verifyWith(await this.#keys(issuer, KEYS_KEPT)).catch(async (error: unknown) => {
        if (!(error instanceof errors.JWKSNoMatchingKey)) throw error
        return verifyWith(await this.#keys(issuer, PAUSE))
      })
    } catch (error) {
      if (error instanceof ApiError) throw error
      const badClaim = error instanceof errors.JWTClaimValidationFailed || error instanceof errors.JWTExpired
      throw invalidToken(`The access token fails the check of its ${badClaim ? error.claim : 'signature'}.`)
    }
  }

  /** A fetch that fails leaves the earlier keys in use, for a while. */
  async #keys(issuer: string, maxAge: number): Promise<Keys> {
    const known = this.#known.get(issuer) ?? { fetchedAt: -Infinity, triedAt: -Infinity }
    this.#known.set(issuer, known)
    const now = this.#clock()
    if (now - known.fetchedAt > maxAge) {
      if (now - known.triedAt > PAUSE) {
        known.triedAt = now
        known.trying = this.#fetchKeys(issuer).then(
          (keys) => keys && Object.assign(known, { keys, fetchedAt: now }),
          () => undefined,
        )
      }
      await known.trying
    }
    if (known.keys && now - known.fetchedAt <= KEYS_USABLE) return known.keys
    throw new ApiError(503, 'temporarily_unavailable', `The keys of ${issuer} cannot be fetched.`, {
      'retry-after': String(PAUSE / SECOND),
    })
  }

  async #fetchKeys(issuer: string): Promise<Keys | undefined> {
    const download = { maxBytes: MAX_BYTES, allowedHosts: [new URL(issuer).host], needsTls: true }
    const getJson = async (url: string): Promise<unknown> =>
      parseJson((await this.#outbound.get(url, download)).body.toString())
    for (const url of metadataUrls(issuer)) {
      const answer = await getJson(url).catch((error: unknown) => {
        if (!(error instanceof ApiError && error.code === 'bad_status')) throw error
      })
      const metadata = Metadata.safeParse(answer).data
      if (metadata?.issuer === issuer)
        return createLocalJWKSet((await getJson(metadata.jwks_uri)) as JSONWebKeySet)
    }
    return undefined
  }
}
