import Download from '@lucide/svelte/icons/download'
import { m } from '../../ui/paraglide/messages.js'
import type { Section } from '../section.ts'

export const section: Section = {
  slug: 'data',
  order: 30,
  label: m.reports_data,
  icon: Download,
  role: 'guests:manage',
  load: () => import('./DataSection.svelte'),
}
