import Plug from '@lucide/svelte/icons/plug'
import { m } from '../../ui/paraglide/messages.js'
import type { Section } from '../section.ts'

export const section: Section = {
  slug: 'clients',
  order: 66,
  label: m.tenants_clients,
  icon: Plug,
  role: 'clients:manage',
  load: () => import('./ClientsSection.svelte'),
}
