import formBody from '@fastify/formbody'
import webSocket from '@fastify/websocket'
import Fastify, { type FastifyInstance, type RouteOptions } from 'fastify'
import { SOCKET_PROTOCOL } from '../../shared/door/sockets.ts'
import { auditRoutes } from '../access/audit.ts'
import { guard } from '../access/guard.ts'
import { limitSockets } from '../access/sockets.ts'
import { MAIN_TENANT } from '../access/tenants.ts'
import { notFound } from '../base/errors.ts'
import { type Scope, TenantParams, ZOD_ONLY } from '../base/http.ts'
import { isOwnProxy } from '../fleet/relay/outside.ts'
import { allowAnyOrigin } from './cross-origin.ts'
import { errorHandler } from './error-replies.ts'
import type { Feature } from '../feature/feature.ts'
import { closeTheRest, openToGuests } from './guest-scopes.ts'
import { answerRepeats } from './idempotency.ts'
import { todaysUrl } from './older-paths.ts'
import { refuseOtherSites } from './own-names.ts'
import { Pacing } from './pacing.ts'
import { pageRoutes } from './pages.ts'
import type { Core } from '../door/core.ts'
import { checkInputWithZod, readJsonBodies } from './request-input.ts'

const BODY_LIMIT = 256 * 1024
// Screens send nothing on their sockets.
const SOCKET_MESSAGE_LIMIT = 1024

const NO_SNIFFING = ['x-content-type-options', 'nosniff'] as const

export async function buildApp(
  parts: Core,
  features: Feature[],
  onRoute?: (route: RouteOptions) => void,
): Promise<FastifyInstance> {
  const onError = errorHandler(parts.log)
  const app = Fastify({
    bodyLimit: BODY_LIMIT,
    frameworkErrors: (error, request, reply) => onError(error, request, reply.header(...NO_SNIFFING)),
    exposeHeadRoutes: false,
    schemaController: { compilersFactory: ZOD_ONLY },
    trustProxy: (address, hop) => isOwnProxy(address, hop, parts),
    rewriteUrl: (request) =>
      todaysUrl(request, (caller) => parts.callers.find(caller)?.tenant ?? MAIN_TENANT),
  })
  if (onRoute) app.addHook('onRoute', onRoute)
  checkInputWithZod(app)
  app.setErrorHandler(onError)
  app.setNotFoundHandler(() => {
    throw notFound('route')
  })
  readJsonBodies(app)
  await app.register(webSocket, {
    options: {
      maxPayload: SOCKET_MESSAGE_LIMIT,
      handleProtocols: (offered) => offered.has(SOCKET_PROTOCOL) && SOCKET_PROTOCOL,
    },
  })

  limitSockets(app.websocketServer, parts.clock)
  app.addHook('onRequest', (_request, reply, done) => {
    reply.header(...NO_SNIFFING)
    done()
  })
  closeTheRest(app, parts)
  refuseOtherSites(app, parts)

  await app.register(async (scope: Scope) => {
    parts.routeList.collect(scope, 'page')
    await pageRoutes(scope, parts)
    for (const feature of features) feature.pages?.(scope)
  })
  await app.register((scope: Scope) => publicScope(scope, parts, features))
  await app.register(async (scope: Scope) => {
    parts.routeList.collect(scope, 'protected')
    guard(scope, (request) => parts.callers.admit(request))
    auditRoutes(scope, parts.audit)
    answerRepeats(scope, parts)
    await addFeatures(scope, features, 'routes')
  })
  await app.ready()
  return app
}

async function publicScope(scope: Scope, parts: Core, features: Feature[]): Promise<void> {
  parts.routeList.collect(scope, 'public')
  await scope.register(formBody)
  const pacing = new Pacing()
  scope.addHook('onRequest', (_request, _reply, done) => pacing.enter(done))
  scope.addHook('onRequest', async (_request, reply) => void reply.header('cache-control', 'no-store'))

  await addFeatures(scope, features, 'publicRoutes')

  await scope.register(async (guests: Scope) => {
    openToGuests(guests)
    await addFeatures(guests, features, 'guestRoutes')
  })

  await scope.register(async (wallets: Scope) => {
    openToGuests(wallets)
    wallets.setErrorHandler(errorHandler(parts.log, { oauth: true }))
    allowAnyOrigin(wallets)
    wallets.addHook(
      'onRequest',
      async ({ params }) => void parts.tenants.get(TenantParams.parse(params).tenant),
    )
    await addFeatures(wallets, features, 'walletRoutes')
  })
}

/** Each feature's routes get a scope of their own, for its hooks and parsers. */
async function addFeatures(
  scope: Scope,
  features: Feature[],
  kind: 'routes' | 'publicRoutes' | 'guestRoutes' | 'walletRoutes',
): Promise<void> {
  for (const feature of features.filter((each) => each[kind])) {
    // Fastify would search every loaded module for the name of a plugin that gives none.
    const name = { [Symbol.for('fastify.display-name')]: kind }
    await scope.register(Object.assign(async (own: Scope) => feature[kind]?.(own), name))
  }
}
