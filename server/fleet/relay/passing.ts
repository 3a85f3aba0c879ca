import type { FastifyReply, FastifyRequest } from 'fastify'
import { SECOND } from '../../../shared/base/clock.ts'
import { readRelayedPath } from '../../../shared/fleet/relay.ts'
import { ApiError, notFound } from '../../base/errors.ts'
import type { Fleet } from '../fleet.ts'
import { PASS_REQUEST, PassedAnswer } from './messages.ts'
import type { PublicAddresses } from './public-addresses.ts'

/** This is shorter than the web wallet's own timeout, so that the wallet learns the cause. */
const TIMEOUT = 14 * SECOND
const IN_FLIGHT_TO_A_KIOSK = 128
/** A venue's Wi-Fi is one address, so this is generous. Other callers still have half of a kiosk's limit. */
export const IN_FLIGHT_FROM_A_CALLER = 64

const PASSED_HEADERS = [
  'accept',
  'accept-encoding',
  'accept-language',
  'access-control-request-headers',
  'access-control-request-method',
  'authorization',
  'content-type',
  'dpop',
  'if-modified-since',
  'if-none-match',
  'oauth-client-attestation',
  'oauth-client-attestation-pop',
  'origin',
  'x-api-key',
]
/** So that a wallet on another origin can read the relay's own refusals. */
const REFUSAL_HEADERS = { 'access-control-allow-origin': '*', 'retry-after': '5' }

export function passedHeaders({ headers }: FastifyRequest): Record<string, string> {
  return Object.fromEntries(
    PASSED_HEADERS.flatMap((name) => (name in headers ? [[name, String(headers[name])]] : [])),
  )
}

/** The relay's side: hands a request to the kiosk that its path names. */
export class Passing {
  readonly #parts: { fleet: Fleet; publicAddresses: PublicAddresses }
  readonly #inFlight = new Map<string, number>()

  constructor(parts: { fleet: Fleet; publicAddresses: PublicAddresses }) {
    this.#parts = parts
  }

  /** Throws unless the kiosk can be asked now. */
  targetOf(request: FastifyRequest): { kiosk: string; path: string } {
    const { fleet, publicAddresses } = this.#parts
    const target = publicAddresses.facesPublic ? readRelayedPath(request.url) : undefined
    if (!target) throw notFound('route')
    if (!fleet.members.isActive(target.kiosk) || target.kiosk === fleet.identity.id) throw notFound('kiosk')
    if (fleet.reaches(target.kiosk)) return target
    const message =
      'This computer has no connection to the internet right now. At the door, show your code to the scanner.'
    throw new ApiError(503, 'kiosk_away', message, REFUSAL_HEADERS)
  }

  async pass(request: FastifyRequest, reply: FastifyReply): Promise<FastifyReply> {
    const { kiosk, path } = this.targetOf(request)
    const { method, body, ip: address } = request
    const release = this.#hold([
      [kiosk, IN_FLIGHT_TO_A_KIOSK],
      [`${kiosk} ${address}`, IN_FLIGHT_FROM_A_CALLER],
    ])
    const passed = {
      method,
      path,
      address,
      headers: passedHeaders(request),
      body: Buffer.isBuffer(body) ? body.toString('base64') : undefined,
    }
    const answer = await this.#parts.fleet
      .ask(kiosk, PASS_REQUEST, passed, TIMEOUT)
      .then((given) => PassedAnswer.parse(given))
      .catch((error: unknown) => {
        throw error instanceof ApiError
          ? new ApiError(error.status, error.code, error.message, REFUSAL_HEADERS)
          : error
      })
      .finally(release)
    const bytes = answer.body ? Buffer.from(answer.body, 'base64') : undefined
    return reply.code(answer.status).headers(answer.headers).send(bytes)
  }

  /** Takes a place under each limit. Returns a function that gives them back. */
  #hold(limits: [key: string, max: number][]): () => void {
    if (limits.some(([key, max]) => (this.#inFlight.get(key) ?? 0) >= max))
      throw new ApiError(
        503,
        'relay_busy',
        'Too many requests are waiting for this computer.',
        REFUSAL_HEADERS,
      )
    const add = (step: number): void => {
      for (const [key] of limits) {
        const count = (this.#inFlight.get(key) ?? 0) + step
        if (count > 0) this.#inFlight.set(key, count)
        else this.#inFlight.delete(key)
      }
    }
    add(1)
    return () => add(-1)
  }
}
