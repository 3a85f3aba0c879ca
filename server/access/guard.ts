import type { FastifyRequest } from 'fastify'
import type { Principal, Role } from '../../shared/access.ts'
import { BEARER_PROTOCOL_PREFIX } from '../../shared/sockets.ts'
import { ApiError } from '../base/errors.ts'
import { bearerToken, type Scope } from '../base/http.ts'
import type { Sessions } from './sessions.ts'

export function tokenOf({ headers }: Pick<FastifyRequest, 'headers'>): string {
  return (
    bearerToken(headers.authorization) ??
    headers['sec-websocket-protocol']
      ?.split(/ *, */)
      .find((protocol) => protocol.startsWith(BEARER_PROTOCOL_PREFIX))
      ?.slice(BEARER_PROTOCOL_PREFIX.length) ??
    ''
  )
}

/** Of several roles, one is enough. */
export function requireRole({ roles }: Principal, needed: Role | readonly Role[]): void {
  const enough = [needed].flat()
  if (enough.some((role) => roles.includes(role))) return
  throw new ApiError(403, 'forbidden', `This needs the role ${enough.join(' or ')}.`)
}

/** Closes every route of the scope. One that names no role stops the server from starting. */
export function guard(scope: Scope, sessions: Sessions): void {
  scope.decorateRequest('principal')
  scope.addHook('onRoute', ({ method, url, config }) => {
    if (!config?.needs) throw new Error(`${String(method)} ${url} does not say which role it needs`)
  })
  scope.addHook('onRequest', async (request, reply) => {
    const principal = sessions.principalOf(tokenOf(request))
    if (!principal) {
      throw new ApiError(401, 'unauthorized', 'This needs a live token in "Authorization: Bearer TOKEN".', {
        'www-authenticate': 'Bearer',
      })
    }
    const { needs } = request.routeOptions.config
    if (needs && needs !== 'any') requireRole(principal, needs)
    request.principal = principal
    reply.header('cache-control', 'no-store')
  })
}
