import ShieldAlert from '@lucide/svelte/icons/shield-alert'
import { m } from '../../ui/paraglide/messages.js'
import type { Section } from '../section.ts'

export const section: Section = {
  slug: 'disputed-entries',
  order: 25,
  label: m.anomalies_title,
  icon: ShieldAlert,
  role: 'guests:read',
  load: () => import('./AnomaliesSection.svelte'),
}
