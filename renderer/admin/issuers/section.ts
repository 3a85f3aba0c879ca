import BadgeCheck from '@lucide/svelte/icons/badge-check'
import { m } from '../../ui/paraglide/messages.js'
import type { Section } from '../section.ts'

export const section: Section = {
  slug: 'issuers',
  order: 36,
  label: m.issuers_title,
  icon: BadgeCheck,
  role: 'trust:manage',
  load: () => import('./IssuersSection.svelte'),
}
