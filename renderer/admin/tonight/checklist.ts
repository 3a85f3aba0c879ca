import { MAIN_TENANT } from '../../../shared/access/access.ts'
import { DAY } from '../../../shared/base/clock.ts'
import type { VenueEvent } from '../../../shared/events/events.ts'
import { numberText } from '../../ui/numbers.ts'
import { m } from '../../ui/paraglide/messages.js'
import { staff } from '../../ui/session.svelte.ts'
import { clockTime } from '../../ui/time.ts'
import { eventPath } from '../addresses.ts'

export interface Check {
  text: string
  /** What closes the gap, if there is one. */
  fix?: { label: string; path: string }
}

function check(name: 'guests' | 'capacity' | 'phone', count: number | null, path: string): Check {
  if (count) return { text: m[`tonight_${name}_done`]({ count: numberText(count) }) }
  return { text: m[`tonight_${name}_gap`](), fix: { label: m[`tonight_${name}_fix`](), path } }
}

async function guestsAndCapacity({ id }: VenueEvent): Promise<Check[]> {
  const { expected, capacity } = await staff.call('GET /v1/events/:id/dashboard', { id })
  return [
    check('guests', expected, eventPath(id, 'guests')),
    check('capacity', capacity, `${eventPath(id, 'doors')}?edit=capacity`),
  ]
}

async function tickets({ id }: VenueEvent): Promise<Check[]> {
  if (!staff.can('passes:manage')) return []
  const { unsent, waiting, sent } = await staff.call('GET /v1/events/:id/mail', { id })
  const fix = { label: m.tonight_tickets_fix(), path: eventPath(id, 'tickets') }
  if (unsent) return [{ text: m.tonight_tickets_gap({ count: numberText(unsent) }), fix }]
  // With nobody to write to, there is nothing to do and nothing done.
  return sent + waiting ? [{ text: m.tonight_tickets_done({ count: numberText(sent + waiting) }) }] : []
}

async function phones(): Promise<Check[]> {
  if (!staff.can('staff:manage')) return []
  const { items } = await staff.call('GET /v1/sessions')
  const paired = items.filter(({ kind, ownScreen, startedBy }) =>
    kind === 'kiosk' ? !ownScreen && !startedBy : kind === 'device',
  )
  return [check('phone', paired.length, '/admin/devices?pair')]
}

async function backup({ timeZone }: VenueEvent): Promise<Check[]> {
  if (!staff.can('venue:manage') || staff.current?.principal.tenant !== MAIN_TENANT) return []
  const [last] = (await staff.call('GET /v1/backups')).items
  if (last && Date.now() - Date.parse(last.at) < DAY)
    return [{ text: m.tonight_backup_done({ time: clockTime(last.at, timeZone) }) }]
  return [{ text: m.tonight_backup_gap(), fix: { label: m.tonight_backup_fix(), path: '/admin/backups' } }]
}

/** Leaves out what this account may not see. */
export async function readChecklist(event: VenueEvent): Promise<Check[]> {
  return (await Promise.all([guestsAndCapacity, tickets, phones, backup].map((read) => read(event)))).flat()
}
