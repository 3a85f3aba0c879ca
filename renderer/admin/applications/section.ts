import { m } from '../../ui/paraglide/messages.js'
import type { Section } from '../section.ts'

export const section: Section = {
  slug: 'applications',
  group: 'members',
  order: 23,
  label: m.applications_title,
  manual: 'members-and-cards#let-press-and-crew-apply',
  role: 'events:manage',
  load: () => import('./ApplicationsSection.svelte'),
}
