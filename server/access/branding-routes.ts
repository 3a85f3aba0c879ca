import { z } from 'zod'
import { MAX_LOGO_BYTES } from '../../shared/venue/branding.ts'
import { ApiError } from '../base/errors.ts'
import { type Scope, TenantIdParams } from '../base/http.ts'
import type { Brandings } from './branding.ts'
import { readLogo } from './logo-file.ts'
import { MAIN_TENANT } from './tenants.ts'

const needs = 'venue:manage'
const Colour = z
  .string()
  .regex(/^#[\da-f]{6}$/i, 'must be a colour such as #2f3fbf')
  .toLowerCase()
const Whose = z.object({ tenant: z.string().default(MAIN_TENANT) })
const LookChange = z.object({ colour: Colour.nullable(), logoTile: z.boolean() }).partial()

const LOGO_HEADERS = {
  // Opened as a page, an SVG gets no script, no network and an origin of its own.
  'content-security-policy':
    "default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:; sandbox",
  'x-content-type-options': 'nosniff',
  // Its address holds its hash.
  'cache-control': 'public, max-age=31536000, immutable',
}

export function publicBrandingRoutes(scope: Scope, brandings: Brandings): void {
  scope.get('/branding', { schema: { querystring: Whose } }, ({ query }) => brandings.of(query.tenant))

  scope.get('/branding/logo/:tenant/:id', { schema: { params: TenantIdParams } }, ({ params }, reply) => {
    const { type, bytes } = brandings.logo(params.tenant, params.id)
    return reply.headers(LOGO_HEADERS).type(type).send(bytes)
  })
}

export function brandingRoutes(scope: Scope, brandings: Brandings): void {
  scope.addContentTypeParser('*', { parseAs: 'buffer' }, (_request, body, done) => done(null, body))

  scope.patch(
    '/v1/branding',
    { config: { needs, audit: 'branding.changed' }, schema: { body: LookChange } },
    ({ principal, body }) => brandings.change(principal.tenant, body),
  )

  scope.put(
    '/v1/branding/logo',
    { config: { needs, audit: 'branding.logo_set' }, bodyLimit: MAX_LOGO_BYTES },
    ({ principal, body }) => {
      if (!Buffer.isBuffer(body))
        throw new ApiError(400, 'invalid_logo', "Send the picture's bytes as the body.")
      return brandings.setLogo(principal.tenant, readLogo(body))
    },
  )

  scope.delete('/v1/branding/logo', { config: { needs, audit: 'branding.logo_removed' } }, ({ principal }) =>
    brandings.setLogo(principal.tenant, null),
  )
}
