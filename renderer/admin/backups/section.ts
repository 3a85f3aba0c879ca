import DatabaseBackup from '@lucide/svelte/icons/database-backup'
import { m } from '../../ui/paraglide/messages.js'
import type { Section } from '../section.ts'

export const section: Section = {
  slug: 'backups',
  order: 83,
  label: m.backups_section,
  icon: DatabaseBackup,
  role: 'venue:manage',
  machineWide: true,
  load: () => import('./BackupsSection.svelte'),
}
