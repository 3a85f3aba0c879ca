import type { FastifyRequest } from 'fastify'
import type { ISSUER_BASES } from '../../shared/issuer/offer-dialects.ts'
import { type PublicUrl, tenantUrl } from '../base/http.ts'

/** What the routes of one issuer identifier know of it. */
interface IdentifierConfig {
  /** The part of a dialect's issuer identifier that follows the tenant. */
  issuerPath?: string
  /** Its wallets attest themselves and their keys. */
  attests?: boolean
}

declare module 'fastify' {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- this merges into Fastify's own
  interface FastifyContextConfig extends IdentifierConfig {}
}

/** An issuer identifier that speaks 1.0. */
export interface Identifier {
  base: (typeof ISSUER_BASES)[number]
  config: IdentifierConfig
  /** The formats that its metadata lists, if not all. */
  carries?: (format: string) => boolean
}

export const DEFAULT_IDENTIFIER: Identifier = { base: '/:tenant', config: {} }

export function issuerAt(
  publicUrl: PublicUrl,
  tenant: string,
  { issuerPath = '' }: IdentifierConfig,
): string {
  return tenantUrl(publicUrl, tenant) + issuerPath
}

/** The issuer identifier under which a request came. */
export function issuerCalled(publicUrl: PublicUrl, tenant: string, request: FastifyRequest): string {
  return issuerAt(publicUrl, tenant, request.routeOptions.config)
}
