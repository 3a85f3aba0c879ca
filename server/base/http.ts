import type { Readable } from 'node:stream'
import type { FastifyInstance, FastifyReply } from 'fastify'
import { z } from 'zod'
import type { Principal } from '../../shared/access/access.ts'
import type { RouteName } from '../../shared/api/index.ts'
import type { Route } from '../../shared/api/route.ts'

/** A Fastify plugin scope. */
export type Scope = FastifyInstance

declare module 'fastify' {
  interface FastifyContextConfig extends Pick<Route, 'needs' | 'machineWide' | 'keyAsBearer' | 'audit'> {
    /** Its name in `shared/api`. Pages have none. */
    name?: RouteName
    /** A relay passes the request on to another computer, so the route has no declaration of its own. */
    passesOn?: boolean
  }
  interface FastifyRequest {
    /** Set in the protected scope only. */
    principal: Principal
  }
}

// Fastify would otherwise load its JSON Schema compilers at every start, and no route uses them.
const unused = () => (): never => {
  throw new Error('Routes check their input with zod, and have no response schema.')
}
export const ZOD_ONLY = { buildValidator: unused, buildSerializer: unused }

export const TenantParams = z.object({ tenant: z.string() })

/**
 * Gives the address at which wallets reach this server, with a path if a relay serves it. It changes with the
 * network.
 */
export type PublicUrl = () => string

export function tenantUrl(publicUrl: PublicUrl, tenant: string): string {
  return `${publicUrl()}/${tenant}`
}

/** Sends bytes as a download. The name is cut down to what is safe in a header and on any disk. */
export function sendFile(
  reply: FastifyReply,
  name: string,
  type: string,
  content: Buffer | Readable,
): FastifyReply {
  const safeName = name
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/[^\w.]+/g, '-')
    .slice(-100)
  return reply.type(type).header('content-disposition', `attachment; filename="${safeName}"`).send(content)
}

export function bearerToken(authorization: string | undefined): string | undefined {
  return /^Bearer +(\S+)$/i.exec(authorization ?? '')?.[1]
}
