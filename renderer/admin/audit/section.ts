import ScrollText from '@lucide/svelte/icons/scroll-text'
import { m } from '../../ui/paraglide/messages.js'
import type { Section } from '../section.ts'

export const section: Section = {
  slug: 'audit',
  order: 72,
  label: m.staff_audit,
  icon: ScrollText,
  role: 'staff:manage',
  load: () => import('./AuditSection.svelte'),
}
