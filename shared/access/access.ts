import { z } from 'zod'

/** Each protected route needs one of these. API clients hold them directly, people through a staff role. */
export const ROLES = [
  'door:scan',
  'door:read',
  'door:correct',
  'guests:read',
  'guests:manage',
  'passes:manage',
  'events:manage',
  'trust:manage',
  'staff:manage',
  'venue:manage',
  'venue:setup',
  'issuance:manage',
  'issuance:offer',
  'presentation:manage',
  'presentation:offer',
  'clients:manage',
  'tenants:manage',
  'metrics:read',
] as const
export type Role = (typeof ROLES)[number]

export const MAIN_TENANT = 'main'

/** These roles reach beyond one tenant. */
export const MAIN_ONLY_ROLES: readonly Role[] = ['venue:setup', 'tenants:manage', 'metrics:read']

/** Drops the roles that this tenant cannot hold. */
export function rolesIn(tenant: string, roles: readonly Role[]): readonly Role[] {
  return tenant === MAIN_TENANT ? roles : roles.filter((role) => !MAIN_ONLY_ROLES.includes(role))
}

export const STAFF_ROLES = {
  admin: ROLES,
  desk: ['door:scan', 'door:read', 'guests:read', 'door:correct', 'passes:manage'],
  door: ['door:scan', 'door:read', 'guests:read'],
} as const satisfies Record<string, readonly Role[]>
export type StaffRole = keyof typeof STAFF_ROLES

/** A kiosk screen faces the queue unattended, so it can neither search the guests nor let one in by name. */
export const KIOSK_ROLES: readonly Role[] = ['door:scan', 'door:read']

/** The account that set-up makes. */
export const FIRST_ADMIN = 'admin'

export const Principal = z.object({
  kind: z
    .enum(['client', 'staff', 'device', 'kiosk', 'installer', 'visitor'])
    .describe(
      'A `device` is a paired tablet at the desk or a door. A `visitor` is someone of `main` who acts as another tenant.',
    ),
  id: z.string(),
  name: z.string(),
  tenant: z.string(),
  roles: z.array(z.enum(ROLES)).readonly(),
})
export type Principal = z.infer<typeof Principal>

export const Session = z.object({ token: z.string(), expiresAt: z.string(), principal: Principal })
export type Session = z.infer<typeof Session>

export const MIN_PASSWORD_LENGTH = 8
export const Password = z
  .string()
  .min(MIN_PASSWORD_LENGTH, `must be at least ${MIN_PASSWORD_LENGTH} characters`)
  .max(200)

export const Login = z.object({
  name: z.string().trim().max(164).describe('Staff of another tenant than `main` give `TENANT/NAME`.'),
  password: z.string().max(200),
})
export type Login = z.infer<typeof Login>
