import { z } from 'zod'
import { Door } from '../door/doors.ts'
import { VenueEvent } from './events.ts'

const Id = z.string().max(100)

export const DoorQuery = z
  .object({
    lockId: Id.describe("The door that the device was given. Without one, it serves an event's first door."),
    servedId: Id.describe('The door that it served last.'),
  })
  .partial()
export type DoorQuery = z.infer<typeof DoorQuery>

export const EventDoors = z.object({ event: VenueEvent, doors: z.array(Door).describe('Oldest first.') })
export type EventDoors = z.infer<typeof EventDoors>

export const CurrentDoor = z.object({
  current: EventDoors.extend({ door: Door }).nullable().describe('Null if there is no event.'),
})
export type CurrentDoor = z.infer<typeof CurrentDoor>

export const NearbyQuery = z
  .object({
    q: z.string().max(200).describe('Finds events of any date by their name, place or date.'),
    include: z
      .string()
      .max(4000)
      .describe('Ids of doors or events that are listed in any case, with commas between.'),
    credentials: z.literal('true').describe('Lists only the doors that ask for a credential.'),
  })
  .partial()
export type NearbyQuery = z.infer<typeof NearbyQuery>

export const NearbyDoors = z.object({
  items: z.array(EventDoors),
  more: z.boolean().describe('Some events were left out.'),
})
export type NearbyDoors = z.infer<typeof NearbyDoors>
