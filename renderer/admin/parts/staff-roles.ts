import type { SignedIn } from '../../../shared/access/staff.ts'
import { m } from '../../ui/paraglide/messages.js'

export const roleLabel = (role: SignedIn['role']): string => m[`staff_role_${role}`]()

export function roleOptions<Role extends SignedIn['role']>(
  ...roles: Role[]
): { value: Role; label: string }[] {
  return roles.map((value) => ({ value, label: roleLabel(value) }))
}
