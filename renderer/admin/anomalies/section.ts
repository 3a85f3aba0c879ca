import { m } from '../../ui/paraglide/messages.js'
import type { Section } from '../section.ts'

export const section: Section = {
  slug: 'disputed-entries',
  group: 'events',
  order: 13,
  label: m.anomalies_title,
  manual: 'several-kiosks#disputed-entries',
  role: 'guests:read',
  load: () => import('./AnomaliesSection.svelte'),
}
