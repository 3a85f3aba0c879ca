import Wallet from '@lucide/svelte/icons/wallet'
import { m } from '../../ui/paraglide/messages.js'
import type { Section } from '../section.ts'

export const section: Section = {
  slug: 'apple-wallet',
  order: 56,
  label: m.apple_section,
  icon: Wallet,
  role: 'venue:manage',
  load: () => import('./AppleWalletSection.svelte'),
}
