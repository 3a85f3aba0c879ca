import { m } from '../../ui/paraglide/messages.js'
import type { Section } from '../section.ts'

export const section: Section = {
  slug: 'guest-lists',
  group: 'events',
  order: 12,
  label: m.imports_section,
  manual: 'guests-and-tickets#import-a-list',
  role: 'guests:manage',
  load: () => import('./ImportsSection.svelte'),
}
