import KeyRound from '@lucide/svelte/icons/key-round'
import { m } from '../../ui/paraglide/messages.js'
import type { Section } from '../section.ts'

export const section: Section = {
  slug: 'keys',
  order: 64,
  label: m.keys_section,
  icon: KeyRound,
  role: 'issuance:manage',
  load: () => import('./KeysSection.svelte'),
}
