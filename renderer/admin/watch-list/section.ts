import { m } from '../../ui/paraglide/messages.js'
import type { Section } from '../section.ts'

export const section: Section = {
  slug: 'watch-list',
  group: 'members',
  order: 24,
  label: m.watch_title,
  manual: 'the-night#the-watch-list',
  role: 'guests:manage',
  load: () => import('./WatchListSection.svelte'),
}
