import { m } from '../../ui/paraglide/messages.js'
import type { Section } from '../section.ts'

export const section: Section = {
  slug: 'https',
  group: 'settings',
  order: 45,
  label: m.https_section,
  manual: 'phones-and-https#three-ways-to-https',
  role: 'venue:manage',
  machineWide: true,
  load: () => import('./HttpsSection.svelte'),
}
