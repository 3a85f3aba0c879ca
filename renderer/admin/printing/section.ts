import Printer from '@lucide/svelte/icons/printer'
import { m } from '../../ui/paraglide/messages.js'
import type { Section } from '../section.ts'

export const section: Section = {
  slug: 'printing',
  order: 50,
  label: m.print_section,
  icon: Printer,
  role: 'venue:manage',
  load: () => import('./PrintingSection.svelte'),
}
