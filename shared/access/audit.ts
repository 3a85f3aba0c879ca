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
  /** What a staff account or a device was called at the time. */
  label?: string
  /** Never a guest's data. For example, the reason that an override set aside. */
  detail?: string
  /** What the actor wrote. It is erased with its subject. */
  remark?: string
}

/** An entry as it is read. The names are today's, so an erased guest has none. */
export interface NamedAuditEntry extends AuditEntry {
  subjectName?: string
  eventName?: string
}

export interface AuditPage {
  items: NamedAuditEntry[]
  /** The `before` of the next page, if there is one. */
  next?: string
}

/** The filters, each by what stands before the dot in an action. An action named by its route has no dot. */
export const AUDIT_KINDS = {
  passes: ['pass', 'application', 'manifest'],
  entries: ['entry', 'exit'],
  data: ['import', 'guest', 'guests', 'entries', 'fallback-list', 'erasure'],
  events: ['event', 'lock', 'credential_lock', 'lock_key', 'clock'],
  issuers: [
    'issuer',
    'context',
    'offer',
    'exchange',
    'credential',
    'configuration',
    'presentation',
    'list',
    'lists',
  ],
  staff: ['staff', 'device', 'session', 'kiosk', 'client', 'tenant'],
  settings: [
    'venue',
    'branding',
    'mail',
    'webhook',
    'scanner',
    'printing',
    'apple_certificate',
    'https',
    'backup',
    'key',
    '',
  ],
} as const
export type AuditKind = keyof typeof AUDIT_KINDS
