import { m } from '../../ui/paraglide/messages.js'
import type { EventPart } from '../section.ts'

export const importCard: EventPart = {
  tab: 'guests',
  order: 20,
  shortcut: m.imports_title,
  role: 'guests:manage',
  load: () => import('./ImportCard.svelte'),
}
