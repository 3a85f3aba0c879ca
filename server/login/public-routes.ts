import type { FastifyReply, FastifyRequest } from 'fastify'
import type { WebSocket } from 'ws'
import type { Clock } from '../../shared/base/clock.ts'
import type { Door } from '../../shared/door/doors.ts'
import type { LoginResult } from '../../shared/door/login.ts'
import type { Tenants } from '../access/tenants.ts'
import { ApiError } from '../base/errors.ts'
import type { PublicUrl, Scope } from '../base/http.ts'
import { serve, serveSocket } from '../base/serve.ts'
import type { Doors } from '../door/doors.ts'
import type { DoorKeys } from './door-keys.ts'
import type { Login, Logins } from './logins.ts'

const MAX_SOCKETS_PER_LOGIN = 10

interface Parts {
  clock: Clock
  publicUrl: PublicUrl
  tenants: Tenants
  doors: Doors
  doorKeys: DoorKeys
  logins: Logins
}

function tellResults(socket: WebSocket, login: Login, now: number): void {
  function tell(result: LoginResult): void {
    socket.send(JSON.stringify(result))
    if (result.type === 'verified' || result.reason === 'challenge_expired') socket.close()
  }
  const expiry = setTimeout(
    () => tell({ type: 'failed', reason: 'challenge_expired' }),
    Math.max(0, login.demand.expiresAt - now),
  )
  const stopListening = login.settled.listen(tell)
  socket.on('close', () => {
    clearTimeout(expiry)
    stopListening()
  })
  if (login.result) tell(login.result)
}

export function loginRoutes(
  scope: Scope,
  { clock, publicUrl, tenants, doors, doorKeys, logins }: Parts,
): void {
  const ownOrigin = (): string => new URL(publicUrl()).origin
  const everyDoor = (): Door[] => doors.ofEveryTenant().map(({ value }) => value)

  /** A site's server sends no origin. The key is in its page for all to see, so the origin is what limits a browser. */
  function checkOrigin(
    { headers: { origin, host } }: FastifyRequest,
    reply: FastifyReply,
    candidates: Door[],
  ): void {
    reply.header('vary', 'origin')
    if (origin === undefined) return
    const isOurs = origin === ownOrigin() || URL.parse(origin)?.host === host
    if (!isOurs && !candidates.some(({ allowedOrigins }) => allowedOrigins.includes(origin))) {
      throw new ApiError(403, 'origin_not_allowed', "This origin is not among the door's allowed origins.")
    }
    reply.header('access-control-allow-origin', origin)
  }

  // A preflight carries no key, so it can only ask whether any door allows the origin.
  scope.options('/auth/sessions/challenges', (request, reply) => {
    checkOrigin(request, reply, everyDoor())
    return reply
      .code(204)
      .headers({
        'access-control-allow-headers': 'x-api-key, content-type',
        'access-control-allow-methods': 'POST',
      })
      .send()
  })

  function ownerOf({ headers }: FastifyRequest): { tenant: string; door: Door } | undefined {
    const owner = doorKeys.doorOf(String(headers['x-api-key']))
    const door = owner && tenants.exists(owner.tenant) ? doors.find(owner.tenant, owner.lockId) : undefined
    return owner && door && { tenant: owner.tenant, door }
  }

  serve(
    scope,
    'POST /auth/sessions/challenges',
    (request) => {
      const owner = ownerOf(request)
      if (!owner)
        throw new ApiError(401, 'invalid_api_key', "The header X-API-Key must hold one of a door's keys.")
      const { tenant, door } = owner
      // The caller chooses the Host header, so an origin that only matches that is not named to the guest.
      const origin = [ownOrigin(), ...door.allowedOrigins].find((known) => known === request.headers.origin)
      return logins.open(tenant, door, { askedFrom: request.ip, siteNonce: request.body?.nonce, origin })
    },
    {
      // This runs before the body is read, and also for a wrong key, so that an allowed site can read any refusal.
      async onRequest(request, reply) {
        const door = ownerOf(request)?.door
        checkOrigin(request, reply, door ? [door] : everyDoor())
        // The button counts the time left by the server's clock.
        reply.header('access-control-expose-headers', 'date')
      },
    },
  )

  serve(scope, 'POST /auth/verify-presentation', async ({ body, ip }) => {
    await logins.verify(body.loginChallenge, body.presentation, ip)
    return {}
  })

  serveSocket(
    scope,
    'GET /auth/sessions/socket',
    (socket, { query }) => {
      const login = logins.ofSocket(query.token)
      if (login) tellResults(socket, login, clock())
      else socket.close()
    },
    {
      async preHandler(request, reply) {
        const login = logins.ofSocket(request.query.token)
        if (!login) throw new ApiError(404, 'not_found', 'This socket address is unknown or has expired.')
        checkOrigin(request, reply, [login.door])
        if (login.settled.size >= MAX_SOCKETS_PER_LOGIN)
          throw new ApiError(429, 'too_many_sockets', 'This login has enough listeners.')
      },
    },
  )
}
