import Braces from '@lucide/svelte/icons/braces'
import { m } from '../../ui/paraglide/messages.js'
import type { Section } from '../section.ts'

export const section: Section = {
  slug: 'contexts',
  order: 63,
  label: m.contexts_section,
  icon: Braces,
  role: 'trust:manage',
  load: () => import('./ContextsSection.svelte'),
}
