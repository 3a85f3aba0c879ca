import { z } from 'zod'
import { line, TimeZone } from './fields.ts'

export const NewEvent = z.object({ name: line(200), timeZone: TimeZone })
export type NewEvent = z.infer<typeof NewEvent>

export const EventChange = NewEvent.partial()
export type EventChange = z.infer<typeof EventChange>

export interface VenueEvent extends NewEvent {
  id: string
  /** The door that was made with the event. */
  lockId: string
}
