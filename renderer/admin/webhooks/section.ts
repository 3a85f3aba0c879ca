import { m } from '../../ui/paraglide/messages.js'
import type { Section } from '../section.ts'

export const section: Section = {
  slug: 'webhooks',
  group: 'developers',
  order: 65,
  label: m.webhooks_section,
  manual: 'webhooks#calls',
  role: 'venue:manage',
  load: () => import('./WebhooksSection.svelte'),
}
