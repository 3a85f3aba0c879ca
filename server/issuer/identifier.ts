import type { FastifyRequest } from 'fastify'
import { type PublicUrl, tenantUrl } from '../base/http.ts'

declare module 'fastify' {
  interface FastifyContextConfig {
    /** The part of a dialect's issuer identifier that follows the tenant. */
    issuerPath?: string
  }
}

/** The issuer identifier under which a request came. */
export function issuerCalled(publicUrl: PublicUrl, tenant: string, request: FastifyRequest): string {
  return tenantUrl(publicUrl, tenant) + (request.routeOptions.config.issuerPath ?? '')
}
