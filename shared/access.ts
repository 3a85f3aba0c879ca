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
] as const
export type Role = (typeof ROLES)[number]

export const STAFF_ROLES = {
  admin: ROLES,
  desk: ['door:scan', 'door:read', 'guests:read', 'door:correct', 'passes:manage'],
  door: ['door:scan', 'door:read', 'guests:read'],
} as const satisfies Record<string, readonly Role[]>
export type StaffRole = keyof typeof STAFF_ROLES

/** A kiosk faces the queue unattended, so it can neither search the guests nor let one in by name. */
export const KIOSK_ROLES: readonly Role[] = ['door:scan', 'door:read']

/** The account that set-up makes. */
export const FIRST_ADMIN = 'admin'

export interface Principal {
  /** A `device` is a paired tablet at the desk or a door. */
  kind: 'client' | 'staff' | 'device' | 'kiosk' | 'installer'
  id: string
  name: string
  tenant: string
  roles: readonly Role[]
}

export interface Session {
  token: string
  expiresAt: string
  principal: Principal
}

export const MIN_PASSWORD_LENGTH = 8
export const Password = z
  .string()
  .min(MIN_PASSWORD_LENGTH, `must be at least ${MIN_PASSWORD_LENGTH} characters`)
  .max(200)

export const Login = z.object({ name: z.string().trim().max(100), password: z.string().max(200) })
export type Login = z.infer<typeof Login>
