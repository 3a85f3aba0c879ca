import { z } from 'zod'
import { line, TimeOfDay, TimeZone } from '../base/fields.ts'

export const EventSettings = z.object({
  name: line(200),
  timeZone: TimeZone,
  keyBoundOnly: z
    .boolean()
    .describe("Refuses the media that can be copied: printed codes and other systems' barcodes."),
  dayEndsAt: TimeOfDay.describe("When daily entries start afresh, on the event's clock."),
  checkOutAtDayEnd: z.boolean().describe('Whoever is still inside at that time counts as checked out.'),
})
export type EventSettings = z.infer<typeof EventSettings>

export const NewEvent = EventSettings.partial().required({ name: true, timeZone: true })
export type NewEvent = z.infer<typeof NewEvent>

export const EventChange = EventSettings.partial()
export type EventChange = z.infer<typeof EventChange>

export const VenueEvent = EventSettings.extend({
  id: z.string(),
  lockId: z.string().describe('The door that was made with the event.'),
  forCredentials: z
    .literal(true)
    .optional()
    .describe(
      'Marks a guest book: it holds the time zone and the guests of a door that belongs to no event, and has no passes.',
    ),
})
export type VenueEvent = z.infer<typeof VenueEvent>
