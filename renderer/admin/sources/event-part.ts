import { m } from '../../ui/paraglide/messages.js'
import type { EventPart } from '../section.ts'

export const sources: EventPart = {
  tab: 'guests',
  order: 25,
  shortcut: m.sources_title,
  role: 'events:manage',
  load: () => import('./SourcesCard.svelte'),
}
