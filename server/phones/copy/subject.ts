import { toIso } from '../../../shared/base/clock.ts'
import type { Door } from '../../../shared/door/doors.ts'
import type { VenueEvent } from '../../../shared/events/events.ts'
import { wallClock } from '../../../shared/events/wall-clock.ts'
import type { CopyHead, CopyPulse } from '../../../shared/phone/copy.ts'
import type { ClockSpans } from '../../fleet/clock-spans.ts'

/** All the settings that rows depend on. Doors that agree in them share their pages. */
export interface Shape {
  tenant: string
  event: Pick<VenueEvent, 'id' | 'timeZone' | 'dayEndsAt'>
  /** The event and those that it also admits, each with the labels that its verdicts show. */
  admitted: { id: string; labels: string[] }[]
  stepFields: NonNullable<Door['steps'][number]['field']>[]
  age?: { minimum: number; label: string }
}

/** A door, as the main thread has looked it up for the thread that reads. */
export interface Subject {
  head: Omit<CopyHead, 'watched' | 'rollCall'>
  shape: Shape
  spans: ClockSpans
  walletClock: CopyPulse['walletClock']
  /** How far the server's clock is ahead of the machine's. */
  lead: number
}

export function nowOf({ lead }: Subject): number {
  return Date.now() + lead
}

/** The date on the event's clock, by which birthdays go. */
export function dateAt(time: number, { event }: Shape): string {
  return toIso(wallClock(time, event.timeZone)).slice(0, 10)
}

export function admittedIds({ admitted }: Shape): string {
  return JSON.stringify(admitted.map(({ id }) => id))
}
