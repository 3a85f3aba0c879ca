import { m } from '../../ui/paraglide/messages.js'
import type { Section } from '../section.ts'

export const section: Section = {
  slug: 'audit',
  group: 'settings',
  order: 48,
  label: m.staff_audit,
  manual: 'doors-and-rules#staff',
  role: 'staff:manage',
  load: () => import('./AuditSection.svelte'),
}
