import { m } from '../../ui/paraglide/messages.js'
import type { Section } from '../section.ts'

export const section: Section = {
  slug: 'apple-wallet',
  group: 'settings',
  order: 43,
  label: m.google_section,
  manual: 'guests-and-tickets#apple-wallet',
  role: 'venue:manage',
  load: () => import('./AppleWalletSection.svelte'),
}
