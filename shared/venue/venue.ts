import { z } from 'zod'
import { Password, Session } from '../access/access.ts'
import { line, TimeZone } from '../base/fields.ts'
import { LANGUAGES } from '../base/languages.ts'
import { EventTime, VenueEvent } from '../events/events.ts'

export const PublicState = z.object({ setUp: z.boolean(), venueName: z.string() })
export type PublicState = z.infer<typeof PublicState>

export const VenueChange = z
  .object({ name: line(100), language: z.enum(LANGUAGES), phoneAccess: z.boolean() })
  .partial()
export type VenueChange = z.infer<typeof VenueChange>

export const Venue = z.object({
  name: z.string(),
  language: z.enum(LANGUAGES),
  phoneAccess: z
    .boolean()
    .describe('Whether this computer listens on the network, and not only on loopback.'),
  phoneAccessFixed: z.boolean().describe('`--host` was given, which overrules the switch.'),
  publicUrl: z.string(),
})
export type Venue = z.infer<typeof Venue>

export const Reachability = z.object({
  publicUrl: z.string(),
  problem: z.enum(['this_machine_only', 'no_network', 'no_answer', 'certificate_expired']).optional(),
})
export type Reachability = z.infer<typeof Reachability>

export const Setup = z.object({
  venueName: line(100),
  password: Password,
  eventName: line(200),
  startsAt: EventTime.optional(),
  place: z.literal('').or(line(200)).optional().describe("The first event's place."),
  timeZone: TimeZone,
  language: z.enum(LANGUAGES).default('en'),
  phoneAccess: z.boolean(),
})
export type Setup = z.infer<typeof Setup>

export const SetupResult = z.object({ admin: Session, kiosk: Session, event: VenueEvent })
export type SetupResult = z.infer<typeof SetupResult>
