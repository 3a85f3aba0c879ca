import { z } from 'zod'
import { line, TimeOfDay, TimeZone } from '../base/fields.ts'
import { byLabel } from '../passes/extras.ts'
import { FIELD_LIMITS, FIELD_PLACES } from '../passes/fields.ts'

export const MAX_ALSO_ADMITS = 20
export const MAX_REPEATS = 106

export type { FieldPlace } from '../passes/fields.ts'

const Places = z.array(z.enum(FIELD_PLACES)).max(FIELD_PLACES.length)

const ShownFields = byLabel(Places.nullable(), FIELD_LIMITS.perEvent).describe(
  "Where each of the guests' fields shows, by its label. A change is merged by label, and null removes one.",
)

const AlsoAdmits = z
  .array(z.string().max(100))
  .max(MAX_ALSO_ADMITS)
  .describe('Ids of events whose passes get in here too, with an entry count of their own.')

const IsoTime = z.iso.datetime({ local: true, offset: true })

export const EventTime = z
  .string()
  .max(40)
  .refine(
    (text) =>
      /^(19[7-9]|2\d\d)\d-/.test(text) &&
      IsoTime.safeParse(text.replace(/(T\d\d:\d\d)(?!:)/, '$1:00')).success,
    'must be a time such as 2027-03-05T19:30',
  )
  .describe("With an offset, or without one on the event's clock, such as 2027-03-05T19:30.")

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

export const EventChange = EventSettings.extend({
  startsAt: EventTime.nullable(),
  endsAt: EventTime.nullable(),
  place: z.literal('').or(line(200)).nullable(),
  archived: z.boolean().describe('Takes it out of pickers and issuer metadata. Its passes still verify.'),
  alsoAdmits: AlsoAdmits,
  shownFields: ShownFields,
}).partial()
export type EventChange = z.infer<typeof EventChange>

export const NewEvent = EventChange.required({ name: true, timeZone: true })
export type NewEvent = z.infer<typeof NewEvent>

export const NewCopy = z.object({ startsAt: EventTime, name: EventSettings.shape.name.optional() })
export type NewCopy = z.infer<typeof NewCopy>

export const Repeat = z.object({
  until: z.iso.date().describe("The last date on which a copy may start, on the event's clock."),
  everyWeeks: z.number().int().min(1).max(52).default(1),
})
export type Repeat = z.infer<typeof Repeat>

export const When = z.enum(['current', 'upcoming', 'past', 'undated'])
export type When = z.infer<typeof When>

export const EventQuery = z
  .object({
    when: When.describe('Current and upcoming events come soonest first, past ones latest first.'),
    q: z.string().max(200).describe('Each word must be in the name, the place or the date (2027-03-05).'),
    archived: z.enum(['true', 'false']).describe('Without it, both kinds.'),
    limit: z.coerce.number().int().min(1).max(1000),
    after: z.string().max(100).describe('The `next` of the page before.'),
  })
  .partial()
export type EventQuery = z.infer<typeof EventQuery>

export const VenueEvent = EventSettings.extend({
  id: z.string(),
  lockId: z.string().describe('The door that was made with the event.'),
  startsAt: z.string().optional().describe("With the event's offset, such as 2027-03-05T19:30:00+01:00."),
  endsAt: z.string().optional(),
  place: z.string().optional(),
  archived: z.boolean().optional(),
  alsoAdmits: AlsoAdmits.optional(),
  shownFields: z.record(z.string(), Places).optional(),
  seriesId: z
    .string()
    .optional()
    .describe('On a copy: the id of the event that the first copy was made from.'),
  forCredentials: z
    .literal(true)
    .optional()
    .describe(
      'Marks a guest book: it holds the time zone and the guests of a door that belongs to no event, and has no passes.',
    ),
})
export type VenueEvent = z.infer<typeof VenueEvent>

export const EventPage = z.object({
  items: z.array(VenueEvent),
  total: z.number().optional().describe('How many match, on all pages. Given if there is a `limit`.'),
  next: z.string().optional().describe('Given if more follow.'),
})
export type EventPage = z.infer<typeof EventPage>
