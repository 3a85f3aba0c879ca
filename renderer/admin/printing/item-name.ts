import type { LayoutItem } from '../../../shared/tickets/layout/layout.ts'
import { m } from '../../ui/paraglide/messages.js'

export function itemName({ shows, label = '' }: Pick<LayoutItem, 'shows' | 'label'>): string {
  return shows === 'field' ? label : m[`layout_shows_${shows}`]()
}
