import ScanBarcode from '@lucide/svelte/icons/scan-barcode'
import { m } from '../../ui/paraglide/messages.js'
import type { Section } from '../section.ts'

export const section: Section = {
  slug: 'scanners',
  order: 40,
  label: m.devices_section,
  icon: ScanBarcode,
  role: 'events:manage',
  machineWide: true,
  load: () => import('./ScannersSection.svelte'),
}
