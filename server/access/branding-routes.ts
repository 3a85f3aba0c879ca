import { ApiError } from '../base/errors.ts'
import type { Scope } from '../base/http.ts'
import { serve } from '../base/serve.ts'
import type { Brandings } from './branding.ts'
import { readLogo } from './logo-file.ts'

const LOGO_HEADERS = {
  // Opened as a page, an SVG gets no script, no network and an origin of its own.
  'content-security-policy':
    "default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:; sandbox",
  'x-content-type-options': 'nosniff',
  // The logo's address holds its hash, so it never changes.
  'cache-control': 'public, max-age=31536000, immutable',
}

export function publicBrandingRoutes(scope: Scope, brandings: Brandings): void {
  serve(scope, 'GET /branding', ({ query }) => brandings.of(query.tenant))

  serve(scope, 'GET /branding/logo/:tenant/:id', ({ params }, reply) => {
    const { type, bytes } = brandings.logo(params.tenant, params.id)
    return reply.headers(LOGO_HEADERS).type(type).send(bytes)
  })
}

export function brandingRoutes(scope: Scope, brandings: Brandings): void {
  scope.addContentTypeParser('*', { parseAs: 'buffer' }, (_request, body, done) => done(null, body))

  serve(scope, 'PATCH /v1/branding', ({ principal, body }) => brandings.change(principal.tenant, body))

  serve(scope, 'PUT /v1/branding/logo', ({ principal, body }) => {
    if (!Buffer.isBuffer(body))
      throw new ApiError(400, 'invalid_logo', "Send the picture's bytes as the body.")
    return brandings.setLogo(principal.tenant, readLogo(body))
  })

  serve(scope, 'DELETE /v1/branding/logo', ({ principal }) => brandings.setLogo(principal.tenant, null))
}
