import {
  MAIN_TENANT,
  type Principal,
  rolesIn,
  STAFF_ROLES,
  type StaffRole,
} from '../../shared/access/access.ts'
import type { NewStaff, StaffAccount, StaffChange } from '../../shared/access/staff.ts'
import { ApiError } from '../base/errors.ts'
import { newId } from '../base/random.ts'
import type { Store } from '../store/store.ts'
import type { Accounts } from './accounts.ts'
import type { Audit } from './audit.ts'
import { requireAll } from './guard.ts'
import { hashPassword, type PasswordHash } from './passwords.ts'
import type { Sessions } from './sessions.ts'
import type { StaffMember } from './staff-members.ts'

export interface StaffParts {
  store: Store
  accounts: Accounts
  sessions: Sessions
  audit: Audit
}

const describe = ({ id, name, role }: StaffMember): StaffAccount => ({ id, name, role })

const requireRolesOf = (by: Principal, role: StaffRole): void =>
  requireAll(by, rolesIn(by.tenant, STAFF_ROLES[role]))

/** Changes to staff accounts. Each hashes first, then checks and writes without a pause, so that none can race. */
export class Staff {
  readonly #parts: StaffParts

  constructor(parts: StaffParts) {
    this.#parts = parts
  }

  list(tenant: string): StaffAccount[] {
    const { staff } = this.#parts.accounts
    const keptId = staff.keptAdmin(tenant)?.id
    return staff
      .list(tenant)
      .map((member) => ({ ...describe(member), ...(member.id === keptId && { kept: true }) }))
      .reverse()
  }

  async create(by: Principal, { name, role, password }: NewStaff): Promise<StaffAccount> {
    const { store, accounts, audit } = this.#parts
    requireRolesOf(by, role)
    const member = { id: newId(), name, role, password: await hashPassword(password) }
    return store.transaction(() => {
      this.#refuseTakenName(by.tenant, member)
      audit.record(by, { action: 'staff.created', subject: member.id, label: name, detail: role })
      return describe(accounts.staff.save(by.tenant, member))
    })
  }

  /** With `onlyFrom`, the change is refused if the password is no longer that one. */
  async change(
    by: Principal,
    id: string,
    { password, ...change }: StaffChange,
    onlyFrom?: PasswordHash,
  ): Promise<StaffAccount> {
    const { store, accounts, sessions, audit } = this.#parts
    const hash = password === undefined ? undefined : await hashPassword(password)
    return store.transaction(() => {
      const before = accounts.staff.get(by.tenant, id)
      if (onlyFrom && onlyFrom.key !== before.password.key)
        throw new ApiError(400, 'wrong_old_password', 'The password has just been changed by someone else.')
      const member = { ...before, ...change, password: hash ?? before.password }
      for (const { role } of [before, member]) requireRolesOf(by, role)
      const log = (action: string, detail?: string): void =>
        audit.record(by, { action, subject: id, label: member.name, detail })
      if (member.name !== before.name) {
        this.#refuseTakenName(by.tenant, member)
        log('staff.renamed', before.name)
      }
      if (member.role !== before.role) {
        this.#refuseLastAdmin(by.tenant, before)
        log('staff.role_changed', member.role)
      }
      if (hash) {
        // Changing one's own password must not shut the doors that one has opened.
        sessions.endEverywhere(by.tenant, { kind: 'staff', id, keepKiosks: by.id === id })
        log(by.id === id ? 'staff.password_changed' : 'staff.password_set')
      }
      return describe(accounts.staff.save(by.tenant, member))
    })
  }

  remove(by: Principal, id: string): void {
    const { store, accounts, sessions, audit } = this.#parts
    store.transaction(() => {
      const member = accounts.staff.get(by.tenant, id)
      requireRolesOf(by, member.role)
      this.#refuseLastAdmin(by.tenant, member)
      accounts.staff.remove(by.tenant, id)
      sessions.endEverywhere(by.tenant, { kind: 'staff', id })
      audit.record(by, { action: 'staff.removed', subject: id, label: member.name })
    })
  }

  #refuseTakenName(tenant: string, { id, name }: StaffAccount): void {
    const holder = this.#parts.accounts.namesakes(tenant, name).find((other) => other.id !== id)
    if (holder) throw new ApiError(409, 'name_taken', `There is already an account called "${holder.name}".`)
  }

  #refuseLastAdmin(tenant: string, { id, role }: StaffAccount): void {
    // Another tenant is never locked out: an admin of the default one can visit it.
    if (tenant !== MAIN_TENANT) return
    if (role === 'admin' && !this.list(tenant).some((other) => other.role === 'admin' && other.id !== id))
      throw new ApiError(409, 'last_admin', 'This is the only admin. Make someone else an admin first.')
  }
}
