import { m } from '../../ui/paraglide/messages.js'
import type { Section } from '../section.ts'

export const section: Section = {
  slug: 'locks',
  group: 'members',
  order: 21,
  label: m.doors_title,
  manual: 'members-and-cards#doors-that-ask-for-a-card',
  role: 'events:manage',
  load: () => import('./CredentialDoorsSection.svelte'),
}
