import Webhook from '@lucide/svelte/icons/webhook'
import { m } from '../../ui/paraglide/messages.js'
import type { Section } from '../section.ts'

export const section: Section = {
  slug: 'webhooks',
  order: 65,
  label: m.webhooks_section,
  icon: Webhook,
  role: 'venue:manage',
  load: () => import('./WebhooksSection.svelte'),
}
