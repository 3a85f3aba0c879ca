import { m } from '../../ui/paraglide/messages.js'
import type { Section } from '../section.ts'

export const section: Section = {
  slug: 'clients',
  group: 'developers',
  order: 66,
  label: m.tenants_clients,
  manual: 'tutorial#add-a-tenant-and-a-client',
  role: 'clients:manage',
  load: () => import('./ClientsSection.svelte'),
}
