import { m } from '../../ui/paraglide/messages.js'
import type { Section } from '../section.ts'

export const section: Section = {
  slug: 'tonight',
  group: 'tonight',
  order: 0,
  label: m.admin_nav_tonight,
  manual: 'first-event#2-see-what-is-left-to-do',
  role: 'guests:read',
  load: () => import('./TonightSection.svelte'),
}
