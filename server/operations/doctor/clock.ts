import { type FleetView, TOLERATED_CLOCK_OFFSET } from '../../../shared/fleet/fleet.ts'
import type { Finding } from '../../../shared/operations/doctor.ts'
import { othersIn } from './kiosks.ts'

export function checkSetBack(ms: number | undefined): Finding {
  return ms === undefined ? { code: 'clock_ok' } : { code: 'clock_set_back', ms }
}

export function checkOffsets(view: FleetView): Finding[] {
  return othersIn(view).flatMap(({ name, isConnected, contact }): Finding[] => {
    const ms = Math.abs(contact?.clockOffset ?? 0)
    return isConnected && ms > TOLERATED_CLOCK_OFFSET ? [{ code: 'clock_differs', name, ms }] : []
  })
}

/** Rules use the event's time zone. A clock that was set by hand in another zone looks right, but is hours out. */
export function checkZone(event: { name: string; timeZone: string } | undefined, now: number): Finding[] {
  if (!event) return []
  const timeIn = (timeZone?: string): string =>
    new Date(now).toLocaleTimeString('en-GB', { timeZone, timeStyle: 'short' })
  const code = timeIn(event.timeZone) === timeIn() ? 'zone_ok' : 'zone_differs'
  return [{ code, name: event.name, detail: `${timeIn(event.timeZone)} (${event.timeZone})` }]
}
