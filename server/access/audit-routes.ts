import { AUDIT_KINDS, type NamedAuditEntry } from '../../shared/access/audit.ts'
import type { Scope } from '../base/http.ts'
import { serve } from '../base/serve.ts'
import type { Audit } from './audit.ts'

export type Names = Pick<NamedAuditEntry, 'subjectName' | 'eventName'>

export function auditLogRoutes(
  scope: Scope,
  audit: Audit,
  namesOf: (tenant: string, id: string) => Names,
): void {
  serve(scope, 'GET /v1/audit', ({ principal: { tenant }, query: { limit, before, kind } }) => {
    const entries = audit.newest(tenant, limit + 1, before, kind && AUDIT_KINDS[kind])
    const items = entries
      .slice(0, limit)
      .map((entry) => ({ ...entry, ...(entry.subject && namesOf(tenant, entry.subject)) }))
    return { items, next: entries.length > limit ? items.at(-1)?.cursor : undefined }
  })
}
