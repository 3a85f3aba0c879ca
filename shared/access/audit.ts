import { z } from 'zod'
import { Principal } from './access.ts'

export const AuditEntry = z.object({
  cursor: z.string().describe('Pass it as `before` to read on from here.'),
  at: z.string(),
  actor: Principal.pick({ kind: true, id: true, name: true }),
  action: z
    .string()
    .describe('A name such as `pass.revoked`, or else the method and route that were called.'),
  subject: z.string().optional().describe('The id of what was acted on.'),
  label: z.string().optional().describe('What a staff account or a device was called at the time.'),
  detail: z
    .string()
    .optional()
    .describe("For example, the reason that an override set aside. Never a guest's data."),
  remark: z.string().optional().describe('What the actor wrote. It is erased with its subject.'),
})
export type AuditEntry = z.infer<typeof AuditEntry>

/** An entry as it is read. The names are today's, so an erased guest has none. */
export const NamedAuditEntry = AuditEntry.extend({
  subjectName: z.string().optional(),
  eventName: z.string().optional(),
})
export type NamedAuditEntry = z.infer<typeof NamedAuditEntry>

export const AuditPage = z.object({
  items: z.array(NamedAuditEntry),
  next: z.string().optional().describe('The `before` of the next page, if there is one.'),
})
export type AuditPage = z.infer<typeof AuditPage>

/** The filters, each by what stands before the dot in an action. An action named by its route has no dot. */
export const AUDIT_KINDS = {
  passes: ['pass', 'application', 'manifest', 'member'],
  entries: ['entry', 'exit'],
  data: ['import', 'source', 'guest', 'guests', 'entries', 'fallback-list', 'watch', 'erasure'],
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
    'gate',
    'printing',
    'apple_certificate',
    'google_account',
    'https',
    'backup',
    'key',
    '',
  ],
} as const
export type AuditKind = keyof typeof AUDIT_KINDS
