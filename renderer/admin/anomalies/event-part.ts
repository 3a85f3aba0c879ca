import type { EventPart } from '../section.ts'

export const anomalies: EventPart = {
  tab: 'reports',
  order: 20,
  role: 'guests:read',
  load: () => import('./EventAnomalies.svelte'),
}
