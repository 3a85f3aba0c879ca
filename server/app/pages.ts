import { findPackageJSON } from 'node:module'
import { dirname, join } from 'node:path'
import formBody from '@fastify/formbody'
import helmet from '@fastify/helmet'
import staticFiles, { type FastifyStaticOptions } from '@fastify/static'
import type { ZodTypeProvider } from 'fastify-type-provider-zod'
import { z } from 'zod'
import type { Scope } from '../base/http.ts'
import { isFromOutside } from '../fleet/relay/outside.ts'
import { openToGuests } from './guest-scopes.ts'
import type { Core } from '../door/core.ts'

const STAFF_PAGES = ['kiosk', 'desk', 'admin', 'setup']
/** The built files that the internet may load: all but the staff's pages. */
const GUEST_FILES = /^\/?((assets\/)?[\w-][\w.-]*|(wallet|list)\/index\.html)$/
const BUILT_PAGES = join(dirname(findPackageJSON(import.meta.url) ?? '.'), 'dist', 'renderer')

const DIRECTIVES = {
  'default-src': ["'self'"],
  'script-src': ["'self'", "'wasm-unsafe-eval'"],
  'style-src': ["'self'", "'unsafe-inline'"],
  'img-src': ["'self'", 'data:', 'blob:'],
  'base-uri': ["'none'"],
  'object-src': ["'none'"],
  'form-action': ["'self'"],
  'frame-ancestors': ["'self'"],
}
/**
 * The wallet talks to any issuer and verifier, and a door's phone to the venue's other computers. Neither runs
 * anything of theirs, and images are shown as `data:` URLs.
 */
const OTHER_HOSTS_POLICY = {
  contentSecurityPolicy: {
    useDefaults: false,
    directives: { ...DIRECTIVES, 'connect-src': ["'self'", 'https:', 'http:'] },
  },
}

/** GovStack posts a request to the wallet. Only the guest's browser can answer it, so that is sent to the page. */
async function postedRequestRoute(scope: Scope): Promise<void> {
  const url = '/wallet/verify/authorize'
  const Fields = z.record(z.string(), z.string())
  await scope.register(formBody, { bodyLimit: 12_000 })
  scope
    .withTypeProvider<ZodTypeProvider>()
    .post(url, { schema: { querystring: Fields, body: Fields.nullish() } }, ({ query, body }, reply) =>
      reply.redirect(`${url}?${new URLSearchParams({ ...query, ...body })}`, 303),
    )
}

/** The screens. They hold no data: each asks the API, with a token where one is needed. */
export async function pageRoutes(scope: Scope, parts: Core): Promise<void> {
  await scope.register(helmet, {
    contentSecurityPolicy: { useDefaults: false, directives: DIRECTIVES },
    // A venue's Wi-Fi is often plain http, where browsers refuse these and warn.
    strictTransportSecurity: false,
    crossOriginOpenerPolicy: false,
    originAgentCluster: false,
  })
  const files: FastifyStaticOptions = {
    root: BUILT_PAGES,
    index: false,
    allowedPath: (path, _root, request) => GUEST_FILES.test(path) || !isFromOutside(request.raw, parts),
    preCompressed: true,
    suppressWarning: true,
    cacheControl: false,
    setHeaders(reply, path) {
      // An asset's name holds a hash of its content.
      const immutable = path.startsWith(join(BUILT_PAGES, 'assets'))
      reply.header('cache-control', immutable ? 'public, max-age=31536000, immutable' : 'no-cache')
      // The one file that other sites load. They also ask for it to learn whether the kiosk is in reach.
      if (path === join(BUILT_PAGES, 'login-button.js')) {
        reply.headers({ 'cross-origin-resource-policy': 'cross-origin', 'access-control-allow-origin': '*' })
      }
    },
  }
  await scope.register(staticFiles, { ...files, serve: false })

  for (const page of STAFF_PAGES) {
    for (const url of [`/${page}`, `/${page}/*`])
      scope.get(url, (_request, reply) => reply.sendFile(`${page}/index.html`))
  }
  // Nothing below it, so that a tenant named "door" keeps its routes.
  scope.get('/door', { helmet: OTHER_HOSTS_POLICY }, (_request, reply) => reply.sendFile('door/index.html'))
  scope.get('/manual', (_request, reply) => reply.redirect('/manual/index.html'))

  await scope.register(async (guests: Scope) => {
    openToGuests(guests)
    guests.get('/', (request, reply) => {
      if (isFromOutside(request.raw, parts)) return reply.redirect('/wallet')
      return reply.redirect(parts.accounts.isSetUp() ? '/kiosk' : '/setup')
    })
    guests.get('/list', (_request, reply) => reply.sendFile('list/index.html'))
    guests.get('/login-example', (_request, reply) => reply.sendFile('login-example.html'))
    for (const url of ['/wallet', '/wallet/*'])
      guests.get(url, { helmet: OTHER_HOSTS_POLICY }, (_request, reply) =>
        reply.sendFile('wallet/index.html'),
      )
    await guests.register(postedRequestRoute)
    await guests.register(staticFiles, { ...files, decorateReply: false })
  })
}
