import { m } from '../../ui/paraglide/messages.js'
import type { Section } from '../section.ts'

export const section: Section = {
  slug: 'kiosks',
  group: 'devices',
  order: 33,
  label: m.fleet_title,
  manual: 'several-kiosks#add-a-computer',
  role: 'venue:manage',
  machineWide: true,
  load: () => import('./KiosksSection.svelte'),
}
