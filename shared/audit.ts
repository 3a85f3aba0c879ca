import type { Principal } from './access.ts'

export interface AuditEntry {
  /** Pass it as `before` to read on from here. */
  cursor: string
  at: string
  actor: Pick<Principal, 'kind' | 'id' | 'name'>
  /** A name such as `pass.revoked`, or else the method and route that were called. */
  action: string
  /** The id of what was acted on. */
  subject?: string
  /** Never personal, such as the reason that an override set aside. */
  detail?: string
  /** What the actor wrote. It is erased with its subject. */
  remark?: string
}
