import { z } from 'zod'
import {
  AUDIT_KINDS,
  type AuditKind,
  type AuditPage,
  type NamedAuditEntry,
} from '../../shared/access/audit.ts'
import type { Scope } from '../base/http.ts'
import type { Audit } from './audit.ts'

export type Names = Pick<NamedAuditEntry, 'subjectName' | 'eventName'>

const AuditQuery = z.object({
  limit: z.coerce.number().int().min(1).max(200).default(50),
  before: z.string().min(1).max(200).optional(),
  kind: z.enum(Object.keys(AUDIT_KINDS) as AuditKind[]).optional(),
})

export function auditLogRoutes(
  scope: Scope,
  audit: Audit,
  namesOf: (tenant: string, id: string) => Names,
): void {
  scope.get(
    '/v1/audit',
    { config: { needs: 'staff:manage' }, schema: { querystring: AuditQuery } },
    ({ principal: { tenant }, query: { limit, before, kind } }): AuditPage => {
      const entries = audit.newest(tenant, limit + 1, before, kind && AUDIT_KINDS[kind])
      const items = entries
        .slice(0, limit)
        .map((entry) => ({ ...entry, ...(entry.subject && namesOf(tenant, entry.subject)) }))
      return { items, next: entries.length > limit ? items.at(-1)?.cursor : undefined }
    },
  )
}
