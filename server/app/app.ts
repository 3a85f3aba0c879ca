import formBody from '@fastify/formbody'
import webSocket from '@fastify/websocket'
import Fastify, { type FastifyInstance, type RouteOptions } from 'fastify'
import { SOCKET_PROTOCOL } from '../../shared/door/sockets.ts'
import { auditRoutes } from '../access/audit.ts'
import { guard } from '../access/guard.ts'
import { sessionRoutes, signInRoutes } from '../access/routes.ts'
import { limitSockets } from '../access/sockets.ts'
import { MAIN_TENANT } from '../access/tenants.ts'
import { notFound } from '../base/errors.ts'
import { type Scope, TenantParams } from '../base/http.ts'
import { publicKeyRoutes } from '../credentials/routes.ts'
import { deskRoutes } from '../door/desk-routes.ts'
import { doorSettingRoutes } from '../door/door-setting-routes.ts'
import { liveRoutes } from '../door/live.ts'
import { doorRoutes } from '../door/routes.ts'
import { eventRoutes } from '../events/routes.ts'
import { isOwnProxy } from '../fleet/relay/outside.ts'
import { authorizationRoutes } from '../issuer/authorization/routes.ts'
import { issuerMetadataRoutes } from '../issuer/metadata-routes.ts'
import { issuerRoutes } from '../issuer/routes.ts'
import { passRoutes } from '../passes/routes.ts'
import { publishedListRoutes } from '../status/routes.ts'
import { venueRoutes } from '../venue/routes.ts'
import { verifierRoutes } from '../verifier/routes.ts'
import { allowAnyOrigin } from './cross-origin.ts'
import { errorHandler } from './error-replies.ts'
import type { StartedFeature } from './features/feature.ts'
import { closeTheRest, openToGuests } from './guest-scopes.ts'
import { healthRoute } from './health.ts'
import { answerRepeats } from './idempotency.ts'
import { todaysUrl } from './older-paths.ts'
import { refuseOtherSites } from './own-names.ts'
import { Pacing } from './pacing.ts'
import { pageRoutes } from './pages.ts'
import type { Parts } from './parts.ts'
import { checkInputWithZod, readJsonBodies } from './request-input.ts'

const BODY_LIMIT = 256 * 1024
// Screens send nothing on their sockets.
const SOCKET_MESSAGE_LIMIT = 1024

// Fastify would otherwise load its JSON Schema compilers at every start, and no route uses them.
const unused = () => (): never => {
  throw new Error('Routes check their input with zod, and have no response schema.')
}
const ZOD_ONLY = { buildValidator: unused, buildSerializer: unused }

const NO_SNIFFING = ['x-content-type-options', 'nosniff'] as const

type Routes = (scope: Scope, parts: Parts) => void

const WALLET_ROUTES: Routes[] = [
  issuerMetadataRoutes,
  authorizationRoutes,
  issuerRoutes,
  verifierRoutes,
  publishedListRoutes,
  publicKeyRoutes,
]
const PROTECTED_ROUTES: Routes[] = [
  sessionRoutes,
  venueRoutes,
  eventRoutes,
  passRoutes,
  doorSettingRoutes,
  doorRoutes,
  deskRoutes,
  liveRoutes,
]

export async function buildApp(
  parts: Parts,
  features: StartedFeature[],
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
    for (const routes of PROTECTED_ROUTES) routes(scope, parts)
    await addFeatures(scope, features, 'routes')
  })
  await app.ready()
  return app
}

async function publicScope(scope: Scope, parts: Parts, features: StartedFeature[]): Promise<void> {
  parts.routeList.collect(scope, 'public')
  await scope.register(formBody)
  const pacing = new Pacing()
  scope.addHook('onRequest', (_request, _reply, done) => pacing.enter(done))
  scope.addHook('onRequest', async (_request, reply) => void reply.header('cache-control', 'no-store'))

  signInRoutes(scope, parts)
  await addFeatures(scope, features, 'publicRoutes')

  await scope.register(async (guests: Scope) => {
    openToGuests(guests)
    healthRoute(guests, parts)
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
    for (const routes of WALLET_ROUTES) routes(wallets, parts)
    await addFeatures(wallets, features, 'walletRoutes')
  })
}

/** Each feature's routes get a scope of their own, for its hooks and parsers. */
async function addFeatures(
  scope: Scope,
  features: StartedFeature[],
  kind: 'routes' | 'publicRoutes' | 'guestRoutes' | 'walletRoutes',
): Promise<void> {
  for (const feature of features.filter((each) => each[kind])) {
    // Fastify would search every loaded module for the name of a plugin that gives none.
    const name = { [Symbol.for('fastify.display-name')]: kind }
    await scope.register(Object.assign(async (own: Scope) => feature[kind]?.(own), name))
  }
}
