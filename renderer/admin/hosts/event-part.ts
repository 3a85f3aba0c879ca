import { m } from '../../ui/paraglide/messages.js'
import type { EventPart } from '../section.ts'

export const hosts: EventPart = {
  tab: 'guests',
  order: 45,
  shortcut: m.hosts_title,
  role: 'events:manage',
  load: () => import('./HostsCard.svelte'),
}
