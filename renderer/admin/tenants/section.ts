import Network from '@lucide/svelte/icons/network'
import { m } from '../../ui/paraglide/messages.js'
import type { Section } from '../section.ts'

export const section: Section = {
  slug: 'tenants',
  order: 67,
  label: m.tenants_section,
  icon: Network,
  role: 'tenants:manage',
  machineWide: true,
  load: () => import('./TenantsSection.svelte'),
}
