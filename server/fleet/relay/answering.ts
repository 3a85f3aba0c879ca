import type { Clock } from '../../../shared/base/clock.ts'
import { ApiError, notFound } from '../../base/errors.ts'
import type { Scope } from '../../base/http.ts'
import { RateLimiter } from '../../base/rate-limiter.ts'
import type { Fleet } from '../fleet.ts'
import { PASS_REQUEST, type PassedAnswer, PassedRequest } from './messages.ts'
import { RELAYED_HEADER } from './outside.ts'

const LARGE_ANSWER = 256 * 1024
const MAX_ANSWER_BYTES = 6 * 1024 * 1024
const OWN_HEADERS = new Set(['connection', 'keep-alive', 'transfer-encoding', 'content-length', 'set-cookie'])

export function requireRelay(fleet: Fleet, from: string): void {
  if (from !== fleet.directory.holderOf('relay')) throw notFound('kiosk')
}

/** The kiosk's side. What the relay passes goes through the server's own routing, marked as from outside. */
export function answerRelay(app: Scope, { fleet, clock }: { fleet: Fleet; clock: Clock }): void {
  // Pictures share the link with the journal and with the doors' answers, and must not choke it.
  const largeAnswers = new RateLimiter(clock, { burst: 10, perMinute: 120 })

  fleet.answers.set(PASS_REQUEST, async (from, given): Promise<PassedAnswer> => {
    requireRelay(fleet, from)
    const { method, path, headers, body, address } = PassedRequest.parse(given)
    const answer = await app.inject({
      method,
      url: path,
      headers: { ...headers, [RELAYED_HEADER]: '1' },
      payload: body ? Buffer.from(body, 'base64') : undefined,
      remoteAddress: address,
    })
    const size = answer.rawPayload.length
    if (size > MAX_ANSWER_BYTES)
      throw new ApiError(
        502,
        'answer_too_large',
        `The relay passes no answer over ${MAX_ANSWER_BYTES} bytes.`,
      )
    if (size > LARGE_ANSWER && !largeAnswers.tryCharge(from))
      throw new ApiError(503, 'relay_busy', 'Too many large files are on their way from this computer.')
    const kept = Object.entries(answer.headers).filter(([name]) => !OWN_HEADERS.has(name))
    return {
      status: answer.statusCode,
      headers: Object.fromEntries(kept.map(([name, value]) => [name, String(value)])),
      body: answer.rawPayload.toString('base64'),
    }
  })
}
