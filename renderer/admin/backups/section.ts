import { m } from '../../ui/paraglide/messages.js'
import type { Section } from '../section.ts'

export const section: Section = {
  slug: 'backups',
  group: 'settings',
  order: 46,
  label: m.backups_section,
  manual: 'backups-and-emergencies#backups',
  role: 'venue:manage',
  machineWide: true,
  load: () => import('./BackupsSection.svelte'),
}
