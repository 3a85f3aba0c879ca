import type { FastifyRequest } from 'fastify'
import { MAIN_TENANT, type Principal, type Role } from '../../shared/access/access.ts'
import { BEARER_PROTOCOL_PREFIX } from '../../shared/door/sockets.ts'
import { ApiError } from '../base/errors.ts'
import { bearerToken, type Scope } from '../base/http.ts'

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

/** A bearer token comes first. */
export function apiKeyOf(request: Pick<FastifyRequest, 'headers'>): string | undefined {
  const key = request.headers['x-api-key']
  return typeof key === 'string' && !tokenOf(request) ? key : undefined
}

/** Nobody hands on, or takes over, a role that they lack. */
export function requireAll({ roles }: Principal, wanted: readonly Role[]): void {
  const lacking = wanted.filter((role) => !roles.includes(role))
  if (lacking.length > 0)
    throw new ApiError(403, 'role_not_held', `This takes roles that you do not hold: ${lacking.join(', ')}.`)
}

/** For what belongs to the machine, and so to no other tenant. */
export function requireMain({ tenant }: Principal): void {
  if (tenant !== MAIN_TENANT)
    throw new ApiError(
      403,
      'forbidden',
      `This concerns the whole machine, so only the tenant main may do it.`,
    )
}

/** Of several roles, one is enough. */
export function requireRole({ roles }: Principal, needed: Role | readonly Role[]): void {
  const enough = [needed].flat()
  if (enough.some((role) => roles.includes(role))) return
  throw new ApiError(403, 'forbidden', `This needs the role ${enough.join(' or ')}.`)
}

/** Closes every route of the scope. One that names no role stops the server from starting. */
export function guard(
  scope: Scope,
  identify: (request: Pick<FastifyRequest, 'headers' | 'ip'>) => Principal | undefined,
): void {
  scope.decorateRequest('principal')
  scope.addHook('onRoute', ({ method, url, config }) => {
    if (!config?.needs) throw new Error(`${String(method)} ${url} does not say which role it needs`)
  })
  scope.addHook('onRequest', async (request, reply) => {
    const { needs, machineWide, keyAsBearer } = request.routeOptions.config
    let principal = identify(request)
    if (!principal && keyAsBearer && tokenOf(request))
      principal = identify({ ip: request.ip, headers: { 'x-api-key': tokenOf(request) } })
    if (!principal) {
      const message = 'This needs a live token in "Authorization: Bearer TOKEN", or a key in "x-api-key".'
      throw new ApiError(401, 'unauthorized', message, {
        'www-authenticate': 'Bearer',
      })
    }
    if (machineWide) requireMain(principal)
    if (needs && needs !== 'any') requireRole(principal, needs)
    request.principal = principal
    reply.header('cache-control', 'no-store')
  })
}
