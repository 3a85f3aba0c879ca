import { z } from 'zod'
import { blankable, line } from '../base/fields.ts'

export const SOURCE_LIMITS = { perEvent: 10, pageBytes: 16 * 2 ** 20, pages: 5000 }

const Address = z
  .url({ protocol: /^https?$/ })
  .trim()
  .max(2000)
const ShopAddress = Address.refine((text) => {
  const url = URL.parse(text)
  return !url?.username && !url?.password && !url?.search
}, 'must hold no password and no query')
/** It becomes a part of a path. */
const Slug = z
  .union([z.string().trim(), z.int().transform(String)])
  .pipe(z.string().regex(/^\w[\w.-]{0,99}$/, 'must be letters, digits, dots and dashes'))
const Token = z
  .string()
  .trim()
  .min(1)
  .max(500)
  .regex(/^[!-~]*$/, 'must hold no spaces or accents')
  .describe('No answer holds it.')
const name = blankable(line(100)).describe('What staff see, as in "Refunded at pretix".')
const shop = {
  name,
  event: Slug.describe("The shop's short name or id for the event."),
  token: Token,
  checkIns: z.boolean().default(true).describe('Whether check-ins go to the shop, and come from it.'),
}

export const NewSource = z.discriminatedUnion('kind', [
  z.object({
    kind: z.literal('url'),
    name,
    url: Address.describe('It serves a list that can be imported. Answers hold only its origin.'),
  }),
  z.object({
    kind: z.literal('pretix'),
    url: ShopAddress.default('https://pretix.eu'),
    organizer: Slug,
    ...shop,
    subevent: blankable(Slug).describe("One date of a series. Without it, the date on the event's day."),
    checkInList: blankable(Slug).describe('The id of the list that takes check-ins.'),
  }),
  z.object({
    kind: z.literal('eventbrite'),
    url: ShopAddress.default('https://www.eventbriteapi.com'),
    ...shop,
  }),
  z.object({
    kind: z.literal('ticket-tailor'),
    url: ShopAddress.default('https://api.tickettailor.com'),
    ...shop,
  }),
])
export type SourceSettings = z.output<typeof NewSource>
export type SourceKind = SourceSettings['kind']
export type SettingsOf<Kind extends SourceKind> = Extract<SourceSettings, { kind: Kind }>

export const SourceChange = z
  .object({
    name: line(100),
    url: Address.describe('A shop at another origin needs its `token` again.'),
    token: Token,
    checkIns: z.boolean(),
    subevent: Slug.nullable(),
    checkInList: Slug.nullable(),
    paused: z.boolean().describe('A paused source syncs only when it is asked to.'),
  })
  .partial()
export type SourceChange = z.output<typeof SourceChange>

export const Cause = z.enum([
  'unreachable',
  'too_slow',
  'certificate',
  'address_refused',
  'token_refused',
  'not_found',
  'rate_limited',
  'shop_error',
  'web_page',
  'bad_answer',
  'date_needed',
  'list_refused',
])
export type Cause = z.infer<typeof Cause>

export const SyncStatus = z.object({
  syncedAt: z.iso.datetime().optional().describe('When the guests were last known to be up to date.'),
  failure: z
    .object({ cause: Cause, message: z.string().describe('In English.'), at: z.iso.datetime() })
    .optional()
    .describe('Of the last attempt.'),
})
export type SyncStatus = z.infer<typeof SyncStatus>

export const SourceView = SyncStatus.extend({
  id: z.string(),
  eventId: z.string(),
  kind: z.enum(['url', 'pretix', 'eventbrite', 'ticket-tailor']),
  name: z.string(),
  origin: z.string(),
  organizer: z.string().optional(),
  event: z.string().optional(),
  subevent: z.string().optional(),
  checkIns: z.boolean().optional(),
  checkInList: z.string().optional(),
  paused: z.boolean(),
})
export type SourceView = z.infer<typeof SourceView>
