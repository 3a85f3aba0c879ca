import ArrowLeftRight from '@lucide/svelte/icons/arrow-left-right'
import { m } from '../../ui/paraglide/messages.js'
import type { Section } from '../section.ts'

export const section: Section = {
  slug: 'sessions',
  order: 62,
  label: m.sessions_section,
  icon: ArrowLeftRight,
  role: 'issuance:manage',
  load: () => import('./SessionsSection.svelte'),
}
