import Smartphone from '@lucide/svelte/icons/smartphone'
import { m } from '../../ui/paraglide/messages.js'
import type { Section } from '../section.ts'

export const section: Section = {
  slug: 'https',
  order: 81,
  label: m.https_section,
  icon: Smartphone,
  role: 'venue:manage',
  machineWide: true,
  load: () => import('./HttpsSection.svelte'),
}
