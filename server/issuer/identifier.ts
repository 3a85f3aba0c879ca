import type { FastifyRequest } from 'fastify'
import { type PublicUrl, tenantUrl } from '../base/http.ts'

declare module 'fastify' {
  interface FastifyContextConfig {
    /** What a dialect's issuer identifier has after the tenant. */
    issuerPath?: string
  }
}

/** The issuer identifier under which a request came. */
export function issuerCalled(publicUrl: PublicUrl, tenant: string, request: FastifyRequest): string {
  return tenantUrl(publicUrl, tenant) + (request.routeOptions.config.issuerPath ?? '')
}
