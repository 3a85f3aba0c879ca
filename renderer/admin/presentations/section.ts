import { m } from '../../ui/paraglide/messages.js'
import type { Section } from '../section.ts'

export const section: Section = {
  slug: 'presentations',
  group: 'developers',
  order: 61,
  label: m.presentations_title,
  manual: 'verifying-and-login#presentation-requests',
  role: 'presentation:manage',
  load: () => import('./PresentationsSection.svelte'),
}
