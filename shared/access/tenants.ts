import { z } from 'zod'
import { line } from '../base/fields.ts'
import { MAIN_ONLY_ROLES, type Role, ROLES } from './access.ts'

const Description = z.string().trim().max(500)
const Roles = z
  .array(z.enum(ROLES))
  .max(100)
  .transform((roles) => ROLES.filter((role) => roles.includes(role)))

export const TENANT_ID = /^[A-Za-z0-9][\w-]{0,62}$/
export const CLIENT_ID = /^[A-Za-z0-9][\w.-]{0,99}$/

export const NewTenant = z.object({
  id: z
    .string()
    .regex(TENANT_ID, 'must be up to 63 letters, digits, - or _, and start with a letter or digit'),
  name: line(100).optional(),
  description: Description.optional(),
  roles: Roles.refine(
    (roles) => !roles.some((role) => MAIN_ONLY_ROLES.includes(role)),
    `must not hold ${MAIN_ONLY_ROLES.join(' or ')}, which only the tenant main has`,
  ).optional(),
})
export type NewTenant = z.infer<typeof NewTenant>

export const TenantChange = NewTenant.pick({ name: true, description: true })

export interface TenantInfo {
  id: string
  name: string
  description?: string
  /** Its identifier towards wallets. */
  issuer: string
}

export interface CreatedTenant extends TenantInfo {
  client: ClientWithSecret
}

export const NewClient = z.object({
  clientId: z
    .string()
    .regex(CLIENT_ID, 'must be up to 100 letters, digits, ., - or _, and start with a letter or digit')
    .optional(),
  description: Description.optional(),
  roles: Roles,
})
export type NewClient = z.infer<typeof NewClient>

export const ClientChange = NewClient.omit({ clientId: true }).partial()
export type ClientChange = z.infer<typeof ClientChange>

export interface ApiClient {
  clientId: string
  tenantId: string
  description?: string
  roles: readonly Role[]
  /** When its secret was made. The environment's client has no such time. */
  secretSince?: string
  /** The environment's client, which only a restart changes. */
  fixed?: true
}

export interface ClientWithSecret extends ApiClient {
  /** Shown once. It is also the client's API key. */
  clientSecret: string
}
