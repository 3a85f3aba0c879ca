import { fieldOf } from '../../../shared/passes/fields.ts'
import type { GuestState } from '../../../shared/search/limits.ts'
import type { GuestRow } from '../../../shared/search/table.ts'
import { m } from '../../ui/paraglide/messages.js'
import { clockTime } from '../../ui/time.ts'
import type { Facets, Sorting } from './table.svelte.ts'

const FIELDS_AT_FIRST = 3

export interface Column {
  key: string
  label: string
  sorting?: Sorting
  /** In rem. */
  width: number
  showsAtFirst: boolean
  text: (row: GuestRow) => string | undefined
}

export const STATE_NAMES: Record<GuestState, () => string> = {
  expected: m.table_state_expected,
  inside: m.table_state_inside,
  left: m.table_state_left,
  suspended: m.table_state_suspended,
  revoked: m.table_state_revoked,
  unsent: m.table_state_unsent,
}

const MAIL_NAMES = {
  unsent: m.table_mail_unsent,
  waiting: m.table_mail_waiting,
  sent: m.table_mail_sent,
  failed: m.table_mail_failed,
}

export function stateOf({ status, inside, arrivedAt }: GuestRow): Exclude<GuestState, 'unsent'> {
  if (status !== 'valid') return status
  if (inside) return 'inside'
  return arrivedAt ? 'left' : 'expected'
}

/** The columns that follow the name and the state. */
export function columnsOf({ tiers, lists, labels }: Facets, timeZone: string): Column[] {
  const column = (
    sort: Sorting['sort'],
    label: string,
    width: number,
    showsAtFirst: boolean,
    text: Column['text'],
  ): Column => ({ key: sort, label, sorting: { sort }, width, showsAtFirst, text })
  return [
    column('tier', m.table_tier(), 7, tiers.length > 0, ({ tier }) => tier),
    column('lists', m.table_lists(), 9, lists.length > 0, (row) => row.lists?.join(', ')),
    ...labels.map((label, index) => ({
      ...column('field', label, 8.5, index < FIELDS_AT_FIRST, ({ fields }) => fieldOf(fields, label)),
      key: `field ${label}`,
      sorting: { sort: 'field' as const, sortField: label },
    })),
    column('email', m.table_email(), 13, true, ({ email }) => email),
    {
      key: 'mail',
      label: m.table_ticket(),
      width: 8,
      showsAtFirst: false,
      text: ({ mail }) => MAIL_NAMES[mail](),
    },
    column('order', m.table_order(), 8, false, ({ order }) => order),
    column(
      'arrived',
      m.table_arrived(),
      8,
      true,
      ({ arrivedAt }) => arrivedAt && clockTime(arrivedAt, timeZone),
    ),
  ]
}
