import type { FastifyRequest } from 'fastify'
import { type Clock, MINUTE } from '../../shared/base/clock.ts'
import { sha256 } from '../base/digest.ts'
import { ApiError } from '../base/errors.ts'
import { ExpiringMap } from '../base/expiring-map.ts'
import type { Scope } from '../base/http.ts'
import { idempotencyKeyOf, keyReused, REPLAYED_HEADER } from '../base/idempotency-key.ts'
import { isObject } from '../base/json.ts'
import type { Journal } from '../store/journal.ts'

const KEPT_MS = 30 * MINUTE
const MAX_ANSWERS = 2000
const MAX_ANSWER_LENGTH = 32 * 1024
/** A scan has its `scanId` for this, and an old challenge is of no use to a door. */
const DOOR_ROUTES = ['/v1/locks/:id/scans', '/v1/locks/:id/check-ins', '/v1/locks/:id/challenges']

interface Answer {
  status: number
  json?: string
}

interface Attempt {
  fingerprint: string
  /** Nothing if it failed, so that the next request with its key is carried out. */
  answer: Promise<Answer | undefined>
}

/**
 * A POST that repeats an `Idempotency-Key` gets the first one's answer and does nothing.
 * Answers hold secrets and guests' data, so they are kept in memory only.
 */
export function answerRepeats(scope: Scope, { clock, journal }: { clock: Clock; journal: Journal }): void {
  const attempts = new ExpiringMap<Attempt>(clock, MAX_ANSWERS)
  const running = new WeakMap<FastifyRequest, (answer?: Answer) => void>()

  const isErased = (value: unknown): boolean =>
    isObject(value) && typeof value.id === 'string' && journal.isErased(value.id)

  scope.addHook('preHandler', async (request, reply) => {
    const { method, url, routeOptions, body, params } = request
    if (method !== 'POST' || DOOR_ROUTES.includes(routeOptions.url ?? '')) return
    const key = idempotencyKeyOf(request)
    // An upload is not read yet, so it cannot be compared.
    if (!key || (body && !request.headers['content-type']?.startsWith('application/json'))) return

    const fingerprint = sha256(JSON.stringify([url, body]))
    for (let earlier = attempts.get(key); earlier; earlier = attempts.get(key)) {
      const answer = await earlier.answer
      if (!answer) continue
      if (earlier.fingerprint !== fingerprint) throw keyReused()
      if (isErased(params) || isErased(JSON.parse(answer.json ?? 'null')))
        throw new ApiError(409, 'guest_erased', "This guest's data has been erased.")
      return reply
        .code(answer.status)
        .header(REPLAYED_HEADER, 'true')
        .type('application/json')
        .send(answer.json)
    }

    const answer = new Promise<Answer | undefined>((resolve) =>
      running.set(request, (answer) => {
        if (!answer) attempts.take(key)
        resolve(answer)
      }),
    )
    attempts.set(key, { fingerprint, answer }, clock() + KEPT_MS)
  })

  scope.addHook('onSend', (request, reply, payload, done) => {
    const settle = running.get(request)
    if (!settle) return done()
    const status = reply.statusCode
    const isJson = String(reply.getHeader('content-type')).startsWith('application/json')
    const json =
      isJson && typeof payload === 'string' && payload.length <= MAX_ANSWER_LENGTH ? payload : undefined
    settle(status < 300 && (json || !payload) ? { status, json } : undefined)
    done()
  })
}
