import MonitorCheck from '@lucide/svelte/icons/monitor-check'
import { m } from '../../ui/paraglide/messages.js'
import type { Section } from '../section.ts'

export const section: Section = {
  slug: 'kiosks',
  order: 80,
  label: m.fleet_title,
  icon: MonitorCheck,
  role: 'venue:manage',
  machineWide: true,
  load: () => import('./KiosksSection.svelte'),
}
