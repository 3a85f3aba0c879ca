import { z } from 'zod'
import { Password, type Session } from '../access/access.ts'
import { line, TimeZone } from '../base/fields.ts'
import { type Language, LANGUAGES } from '../base/languages.ts'
import type { VenueEvent } from '../events/events.ts'

/** What `GET /auth/state` tells anyone. */
export interface PublicState {
  setUp: boolean
  venueName: string
}

export const VenueChange = z
  .object({ name: line(100), language: z.enum(LANGUAGES), phoneAccess: z.boolean() })
  .partial()
export type VenueChange = z.infer<typeof VenueChange>

export interface Venue {
  name: string
  language: Language
  /** Whether this kiosk listens on the network, not only on loopback. */
  phoneAccess: boolean
  /** True where `--host` was given, which overrules the switch. */
  phoneAccessFixed: boolean
  publicUrl: string
}

export interface Reachability {
  publicUrl: string
  problem?: 'this_machine_only' | 'no_network' | 'no_answer' | 'certificate_expired'
}

export const Setup = z.object({
  venueName: line(100),
  password: Password,
  eventName: line(200),
  timeZone: TimeZone,
  language: z.enum(LANGUAGES).default('en'),
  phoneAccess: z.boolean(),
})
export type Setup = z.infer<typeof Setup>

export interface SetupResult {
  admin: Session
  kiosk: Session
  event: VenueEvent
}
