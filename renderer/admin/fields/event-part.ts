import { m } from '../../ui/paraglide/messages.js'
import type { EventPart } from '../section.ts'

export const fields: EventPart = {
  tab: 'guests',
  order: 40,
  shortcut: m.fields_title,
  role: 'events:manage',
  load: () => import('./FieldsCard.svelte'),
}
