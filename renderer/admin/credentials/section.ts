import CreditCard from '@lucide/svelte/icons/credit-card'
import { m } from '../../ui/paraglide/messages.js'
import type { Section } from '../section.ts'

export const section: Section = {
  slug: 'credentials',
  order: 60,
  label: m.configurations_title,
  icon: CreditCard,
  role: 'issuance:manage',
  load: () => import('./CredentialsSection.svelte'),
}
