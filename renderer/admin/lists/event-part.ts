import { m } from '../../ui/paraglide/messages.js'
import type { EventPart } from '../section.ts'

export const lists: EventPart = {
  tab: 'guests',
  order: 30,
  shortcut: m.lists_title,
  role: 'guests:manage',
  load: () => import('./ListsCard.svelte'),
}
