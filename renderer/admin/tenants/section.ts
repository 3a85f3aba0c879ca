import { m } from '../../ui/paraglide/messages.js'
import type { Section } from '../section.ts'

export const section: Section = {
  slug: 'tenants',
  group: 'developers',
  order: 67,
  label: m.tenants_section,
  manual: 'tutorial#add-a-tenant-and-a-client',
  role: 'tenants:manage',
  machineWide: true,
  load: () => import('./TenantsSection.svelte'),
}
