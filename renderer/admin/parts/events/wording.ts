import { datesText } from '../../../../shared/events/dates.ts'
import type { VenueEvent } from '../../../../shared/events/events.ts'
import { getLocale } from '../../../ui/paraglide/runtime.js'

/** Empty if the event has neither. */
export function timeAndPlace(event: VenueEvent): string {
  return [datesText(event, getLocale()), event.place].filter(Boolean).join(' · ')
}

/** Tells the nights of one series apart. */
export function nameAndDate({ name, startsAt, timeZone }: VenueEvent): string {
  if (!startsAt) return name
  return `${name} · ${new Date(startsAt).toLocaleDateString(getLocale(), { timeZone, dateStyle: 'medium' })}`
}
