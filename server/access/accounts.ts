import {
  KIOSK_ROLES,
  type Login,
  type Principal,
  ROLES,
  STAFF_ROLES,
  type StaffRole,
} from '../../shared/access.ts'
import { sameSecret } from '../base/digest.ts'
import { Records } from '../store/records.ts'
import type { Storage } from '../store/storage.ts'
import { type PasswordHash, passwordMatches } from './passwords.ts'
import { MAIN_TENANT } from './tenants.ts'

export interface StaffMember {
  id: string
  name: string
  role: StaffRole
  password: PasswordHash
}

export interface ClientCredentials {
  id: string
  secret: string
}

export interface AccountKey extends Pick<Principal, 'tenant' | 'kind' | 'id'> {
  /** Given to a device when it is paired. */
  name?: string | null
  role?: Exclude<StaffRole, 'admin'> | null
}

/** Names that differ only in case, spacing or how an accent is composed are one name. */
export function foldName(name: string): string {
  return name.normalize('NFKC').toLowerCase().toUpperCase().replace(/\s+/g, ' ')
}

export interface Account {
  principal: Principal
  staffRole?: StaffRole
  /** Sessions end when this changes. */
  secret: string
}

/** Who there is, and what each may do today. A session holds no rights of its own. */
export class Accounts {
  readonly staff: Records<StaffMember>
  readonly #client: ClientCredentials | undefined

  constructor(storage: Storage, client: ClientCredentials | undefined) {
    this.staff = new Records(storage, 'staff-member')
    this.#client = client
  }

  isSetUp(): boolean {
    return this.staff.list(MAIN_TENANT).length > 0
  }

  named(tenant: string, name: string): StaffMember | undefined {
    return this.staff.list(tenant).find((member) => foldName(member.name) === foldName(name))
  }

  find({ tenant, kind, id, name, role }: AccountKey): Account | undefined {
    const account = (name: string, roles: Principal['roles'], secret = ''): Account => ({
      principal: { tenant, kind, id, name, roles },
      secret,
    })
    switch (kind) {
      case 'client':
        return id === this.#client?.id ? account(id, ROLES, this.#client.secret) : undefined
      case 'staff': {
        const member = this.staff.find(tenant, id)
        return (
          member && {
            ...account(member.name, STAFF_ROLES[member.role], member.password.key),
            staffRole: member.role,
          }
        )
      }
      case 'device':
        return name && role ? { ...account(name, STAFF_ROLES[role]), staffRole: role } : undefined
      case 'kiosk':
        return account(name ?? 'Kiosk', KIOSK_ROLES)
      case 'installer':
        return account('Set-up', ['venue:setup'])
    }
  }

  checkClient({ id, secret }: ClientCredentials): AccountKey | undefined {
    const known = this.#client
    return known?.id === id && sameSecret(secret, known.secret)
      ? { tenant: MAIN_TENANT, kind: 'client', id }
      : undefined
  }

  async checkLogin({ name, password }: Login): Promise<AccountKey | undefined> {
    const member = this.named(MAIN_TENANT, name)
    const matches = await passwordMatches(password, member?.password)
    // The password may have been replaced while this one was checked.
    const stillHolds = member && this.staff.find(MAIN_TENANT, member.id)?.password.key === member.password.key
    return matches && stillHolds ? { tenant: MAIN_TENANT, kind: 'staff', id: member.id } : undefined
  }
}
