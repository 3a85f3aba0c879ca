import { z } from 'zod'
import { line } from '../base/fields.ts'
import { EventTime, VenueEvent } from '../events/events.ts'
import { ListName } from '../passes/extras.ts'
import { Guest } from '../passes/passes.ts'

export const LIST_LIMITS = {
  quota: 1_000_000,
  /** What a link can add to a list without a quota, and the most that its page shows. */
  ownerGuests: 2000,
}

export const ListParams = z.object({ id: z.string(), name: ListName })

export const ListChange = z.object({
  quota: z
    .number()
    .int()
    .min(0)
    .max(LIST_LIMITS.quota)
    .nullish()
    .describe('How many valid passes it may hold. Companions count.'),
  until: EventTime.nullish().describe("The cut-off. Without an offset it is on the event's clock."),
})
export type ListChange = z.infer<typeof ListChange>

export const EventList = z.object({
  name: z.string(),
  quota: z.number().optional(),
  until: z.string().optional().describe("The cut-off, with the event's offset."),
  closed: z.boolean().describe('The cut-off has passed.'),
  guests: z
    .number()
    .describe('Its valid passes. Above `quota` if that was lowered, or if computers filled it while apart.'),
  arrived: z.number().describe('Those of them that have entered.'),
  linkMadeAt: z.string().optional().describe("When its owner's link was made, if it has one."),
})
export type EventList = z.infer<typeof EventList>

export const OwnerLink = z.object({ url: z.string().describe('It is given only once.') })

export const NewOwnGuest = Guest.pick({ name: true, email: true }).extend({
  requestId: line(100).optional().describe('A request that repeats it adds nobody.'),
})
export type NewOwnGuest = z.infer<typeof NewOwnGuest>

export const OwnGuest = z.object({
  id: z.string(),
  name: z.string(),
  arrived: z.boolean(),
  addedByOwner: z.boolean().describe('Only these can be removed through the link.'),
  canHandOver: z.boolean().describe('The pass gives nothing but a place on this list.'),
})
export type OwnGuest = z.infer<typeof OwnGuest>

export const OwnList = EventList.omit({ linkMadeAt: true }).extend({
  event: VenueEvent.pick({ name: true, timeZone: true, startsAt: true, endsAt: true, place: true }),
  placesLeft: z.number(),
  items: z.array(OwnGuest).describe(`By name, and at most ${LIST_LIMITS.ownerGuests}.`),
})
export type OwnList = z.infer<typeof OwnList>

export const HandedPass = z.object({
  code: z.string().optional().describe('The text of the QR code, unless the event refuses printed codes.'),
  walletUrl: z.string().optional().describe('Until the pass is in a wallet.'),
  inWallet: z.boolean(),
})
export type HandedPass = z.infer<typeof HandedPass>
