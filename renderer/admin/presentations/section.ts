import ScanEye from '@lucide/svelte/icons/scan-eye'
import { m } from '../../ui/paraglide/messages.js'
import type { Section } from '../section.ts'

export const section: Section = {
  slug: 'presentations',
  order: 61,
  label: m.presentations_title,
  icon: ScanEye,
  role: 'presentation:manage',
  load: () => import('./PresentationsSection.svelte'),
}
