import { findPackageJSON } from 'node:module'
import { dirname, join } from 'node:path'
import helmet from '@fastify/helmet'
import staticFiles from '@fastify/static'
import type { Accounts } from '../access/accounts.ts'
import type { Scope } from '../base/http.ts'

const PAGES = ['kiosk', 'desk', 'admin', 'setup', 'wallet']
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
/** The wallet talks to any issuer and verifier. It shows their images as `data:` URLs, and runs nothing of theirs. */
const WALLET_POLICY = {
  contentSecurityPolicy: {
    useDefaults: false,
    directives: { ...DIRECTIVES, 'connect-src': ["'self'", 'https:', 'http:'] },
  },
}

/** The screens. They hold no data: each asks the API, with a token where one is needed. */
export async function pageRoutes(scope: Scope, { accounts }: { accounts: Accounts }): Promise<void> {
  await scope.register(helmet, {
    contentSecurityPolicy: { useDefaults: false, directives: DIRECTIVES },
    // A venue's Wi-Fi is often plain http, where browsers refuse these and warn.
    strictTransportSecurity: false,
    crossOriginOpenerPolicy: false,
    originAgentCluster: false,
  })
  await scope.register(staticFiles, {
    root: BUILT_PAGES,
    index: false,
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
  })

  scope.get('/', (_request, reply) => reply.redirect(accounts.isSetUp() ? '/kiosk' : '/setup'))
  scope.get('/login-example', (_request, reply) => reply.sendFile('login-example.html'))
  for (const page of PAGES) {
    for (const url of [`/${page}`, `/${page}/*`]) {
      const options = page === 'wallet' ? { helmet: WALLET_POLICY } : {}
      scope.get(url, options, (_request, reply) => reply.sendFile(`${page}/index.html`))
    }
  }
}
