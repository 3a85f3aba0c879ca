import { m } from '../../ui/paraglide/messages.js'
import type { EventPart } from '../section.ts'

export const importCard: EventPart = {
  tab: 'guests',
  order: 20,
  shortcut: m.imports_title,
  role: 'guests:manage',
  load: () => import('./ImportCard.svelte'),
}

export const wrappings: EventPart = {
  tab: 'guests',
  order: 21,
  role: 'guests:manage',
  load: () => import('./Wrappings.svelte'),
}
