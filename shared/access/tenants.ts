import { z } from 'zod'
import { line } from '../base/fields.ts'
import { MAIN_ONLY_ROLES, Principal, ROLES } from './access.ts'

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

export const TenantInfo = z.object({
  id: z.string(),
  name: z.string(),
  description: z.string().optional(),
  issuer: z.string().describe('Its identifier towards wallets.'),
})
export type TenantInfo = z.infer<typeof TenantInfo>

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

export const ApiClient = z.object({
  clientId: z.string(),
  tenantId: z.string(),
  description: z.string().optional(),
  roles: Principal.shape.roles,
  secretSince: z
    .string()
    .optional()
    .describe("When its secret was made. The environment's client has no such time."),
  fixed: z.literal(true).optional().describe("It is the environment's client, which only a restart changes."),
})
export type ApiClient = z.infer<typeof ApiClient>

export const ClientWithSecret = ApiClient.extend({
  clientSecret: z.string().describe("Shown once. It is also the client's key for `x-api-key`."),
})
export type ClientWithSecret = z.infer<typeof ClientWithSecret>

export const CreatedTenant = TenantInfo.extend({ client: ClientWithSecret })
export type CreatedTenant = z.infer<typeof CreatedTenant>
