import { MAIN_TENANT, type StaffRole } from '../../shared/access/access.ts'
import { mergeVersions, type Version } from '../store/record-merge.ts'
import { Records } from '../store/records.ts'
import type { Storage } from '../store/storage.ts'
import type { Store } from '../store/store.ts'
import type { PasswordHash } from './passwords.ts'

export interface StaffMember {
  id: string
  name: string
  role: StaffRole
  password: PasswordHash
}

const isAdmin = (version: Version | undefined): boolean => version?.value?.role === 'admin'

/**
 * The staff accounts. Kiosks that are apart can each remove or demote an admin and so leave none. The admin who was
 * dropped last is then kept. That is read from the journal and not written, so the order of arrival cannot matter.
 */
export class StaffMembers extends Records<StaffMember> {
  readonly #store: Store
  #kept?: { member: StaffMember | undefined; rollbacks: number }

  constructor(storage: Storage) {
    super(storage, 'staff-member', {}, 'fields')
    this.#store = storage.store
    this.changed.listen(() => (this.#kept = undefined))
  }

  /** Only the default tenant needs one, since its admins can visit the others. */
  keptAdmin(tenant: string): StaffMember | undefined {
    if (tenant !== MAIN_TENANT) return undefined
    const { rollbacks } = this.#store
    if (this.#kept?.rollbacks !== rollbacks) {
      const hasAdmin = super.list(tenant).some(({ role }) => role === 'admin')
      this.#kept = { member: hasAdmin ? undefined : this.#lastAdmin(), rollbacks }
    }
    return this.#kept.member
  }

  override find(tenant: string, id: string): StaffMember | undefined {
    const kept = this.keptAdmin(tenant)
    return kept?.id === id ? kept : super.find(tenant, id)
  }

  override list(tenant: string): StaffMember[] {
    const kept = this.keptAdmin(tenant)
    const members = super.list(tenant).filter(({ id }) => id !== kept?.id)
    return kept ? [...members, kept] : members
  }

  override save(tenant: string, member: StaffMember): StaffMember {
    return this.#store.transaction(() => {
      // The kept admin is saved as one, or making a second admin would take the kept one away.
      const kept = this.keptAdmin(tenant)
      if (kept) super.save(tenant, kept)
      this.#kept = undefined
      return super.save(tenant, member)
    })
  }

  #lastAdmin(): StaffMember | undefined {
    const merged = new Map<string, Version>()
    const unremoved = new Map<string, Version>()
    const add = (versions: Map<string, Version>, id: string, version: Version): void => {
      const known = versions.get(id)
      versions.set(id, known ? mergeVersions(known, version) : version)
    }
    let last: string | undefined
    for (const { id, version } of this.history(MAIN_TENANT)) {
      const wasAdmin = isAdmin(merged.get(id))
      add(merged, id, version)
      if (version.value) add(unremoved, id, version)
      if (wasAdmin && !isAdmin(merged.get(id))) last = id
    }
    const member = last === undefined ? undefined : unremoved.get(last)?.value
    return member ? { ...(member as Omit<StaffMember, 'role'>), role: 'admin' } : undefined
  }
}
