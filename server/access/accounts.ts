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

export type AccountKey = Pick<Principal, 'tenant' | 'kind' | 'id'>

export interface Account {
  principal: Principal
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

  find({ tenant, kind, id }: AccountKey): Account | undefined {
    const account = (name: string, roles: Principal['roles'], secret = ''): Account => ({
      principal: { tenant, kind, id, name, roles },
      secret,
    })
    switch (kind) {
      case 'client':
        return id === this.#client?.id ? account(id, ROLES, this.#client.secret) : undefined
      case 'staff': {
        const member = this.staff.find(tenant, id)
        return member && account(member.name, STAFF_ROLES[member.role], member.password.key)
      }
      case 'kiosk':
        return account('Kiosk', KIOSK_ROLES)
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
    const member = this.staff
      .list(MAIN_TENANT)
      .find((other) => other.name.toLowerCase() === name.toLowerCase())
    const matches = await passwordMatches(password, member?.password)
    return matches && member ? { tenant: MAIN_TENANT, kind: 'staff', id: member.id } : undefined
  }
}
