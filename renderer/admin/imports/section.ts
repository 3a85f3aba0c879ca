import FileUp from '@lucide/svelte/icons/file-up'
import { m } from '../../ui/paraglide/messages.js'
import type { Section } from '../section.ts'

export const section: Section = {
  slug: 'guest-lists',
  order: 20,
  label: m.imports_section,
  icon: FileUp,
  role: 'guests:manage',
  load: () => import('./ImportsSection.svelte'),
}
