import {
  KIOSK_ROLES,
  type Login,
  type Principal,
  rolesIn,
  STAFF_ROLES,
  type StaffRole,
} from '../../shared/access/access.ts'
import type { Storage } from '../store/storage.ts'
import { type ClientCredentials, Clients } from './clients.ts'
import { passwordMatches } from './passwords.ts'
import { type StaffMember, StaffMembers } from './staff-members.ts'
import { MAIN_TENANT, type Tenants } from './tenants.ts'

export interface AccountKey extends Pick<Principal, 'tenant' | 'kind' | 'id'> {
  /** Given to a device when it is paired. */
  name?: string | null
  role?: Exclude<StaffRole, 'admin'> | null
}

/** Names that differ only in case, spacing or how an accent is composed are one name. */
export function foldName(name: string): string {
  return name.normalize('NFKC').toLowerCase().toUpperCase().replace(/\s+/g, ' ')
}

/** The account under which someone of the default tenant acts as another. */
export function visitorKey({ kind, id }: Principal, tenant: string): AccountKey {
  return { tenant, kind: 'visitor', id: `${kind}:${id}` }
}

export interface Account {
  principal: Principal
  staffRole?: StaffRole
  /** Sessions end when this changes. */
  secret: string
}

/** Looks up accounts and their current roles. A session holds no rights of its own. */
export class Accounts {
  readonly staff: StaffMembers
  readonly clients: Clients
  readonly tenants: Tenants

  constructor(storage: Storage, tenants: Tenants, client: ClientCredentials | undefined) {
    this.staff = new StaffMembers(storage)
    this.clients = new Clients(storage, client)
    this.tenants = tenants
  }

  isSetUp(): boolean {
    return this.staff.list(MAIN_TENANT).length > 0
  }

  named(tenant: string, name: string): StaffMember | undefined {
    return this.namesakes(tenant, name)[0]
  }

  /** Oldest first. There are several where kiosks each made one before they met. */
  namesakes(tenant: string, name: string): StaffMember[] {
    return this.staff
      .list(tenant)
      .filter((member) => foldName(member.name) === foldName(name))
      .reverse()
  }

  find({ tenant, kind, id, name, role }: AccountKey): Account | undefined {
    if (!this.tenants.exists(tenant)) return undefined
    const account = (name: string, roles: Principal['roles'], secret = ''): Account => ({
      principal: { tenant, kind, id, name, roles: rolesIn(tenant, roles) },
      secret,
    })
    switch (kind) {
      case 'client': {
        const client = this.clients.find(tenant, id)
        return client && account(id, client.roles, client.secretHash)
      }
      case 'visitor': {
        const [, homeKind, homeId = ''] = /^(staff|client):(.*)$/s.exec(id) ?? []
        const home = this.find({
          tenant: MAIN_TENANT,
          kind: homeKind === 'staff' ? 'staff' : 'client',
          id: homeId,
        })
        if (!home?.principal.roles.includes('tenants:manage')) return undefined
        const { name, roles } = home.principal
        return { ...home, ...account(`${name} (${MAIN_TENANT})`, roles, home.secret) }
      }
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
    const client = this.clients.withSecret(secret)
    return client?.id === id && this.tenants.exists(client.tenant) ? { ...client, kind: 'client' } : undefined
  }

  async checkLogin(login: Login): Promise<AccountKey | undefined> {
    const { tenant, name } = this.readLoginName(login.name)
    const members = this.namesakes(tenant, name)
    // An unknown name takes as long as a known one.
    if (members.length === 0) await passwordMatches(login.password, undefined)
    for (const { id, password } of members) {
      const matches = await passwordMatches(login.password, password)
      // The password may have been replaced while this one was checked.
      if (matches && this.staff.find(tenant, id)?.password.key === password.key)
        return { tenant, kind: 'staff', id }
    }
    return undefined
  }

  /** A name of the default tenant comes first, so that no new tenant can shut its holder out. */
  readLoginName(name: string): { tenant: string; name: string } {
    const [, tenant = '', rest = ''] = /^([^/]+)\/(.+)$/.exec(name) ?? []
    const isElsewhere = this.tenants.exists(tenant) && !this.named(MAIN_TENANT, name)
    return isElsewhere ? { tenant, name: rest } : { tenant: MAIN_TENANT, name }
  }
}
