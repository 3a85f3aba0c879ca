import { Door } from '../door/doors.ts'
import { CurrentDoor, DoorQuery, NearbyDoors, NearbyQuery } from '../events/doors.ts'
import {
  EventChange,
  EventPage,
  EventQuery,
  MAX_REPEATS,
  NewCopy,
  NewEvent,
  Repeat,
  VenueEvent,
} from '../events/events.ts'
import { items, nothing, routes } from './route.ts'

export const eventsApi = routes('Events', {
  'POST /v1/events': {
    summary: 'Create an event, with its first door',
    description: 'That door admits each pass of the event once, at any time.',
    needs: 'events:manage',
    audit: 'event.created',
    body: NewEvent,
    answer: VenueEvent,
  },
  'GET /v1/events': {
    summary: 'List the events, newest first',
    description:
      'Without a query, the guest books of credential doors are listed too, marked `forCredentials`. An event with no end is current until its day ends.',
    needs: 'door:read',
    query: EventQuery,
    answer: EventPage,
  },
  'GET /v1/events/:id': { summary: 'Read an event', needs: 'door:read', answer: VenueEvent },
  'PATCH /v1/events/:id': {
    summary: 'Change an event',
    description:
      'What is left out stays as it is, and null takes a value away. A new time zone keeps the times on the clock.',
    needs: 'events:manage',
    audit: 'event.changed',
    body: EventChange,
    answer: VenueEvent,
  },
  'DELETE /v1/events/:id': {
    summary: 'Delete an event that nobody entered',
    description:
      "Its doors go too, and its guests are erased. All of the venue's computers must be in contact, since one may hold an entry.",
    needs: 'events:manage',
    audit: 'event.deleted',
    answer: nothing(),
    errors: ['event_entered', 'computers_apart'],
  },
  'POST /v1/events/:id/copies': {
    summary: 'Copy an event',
    description:
      "The copy has the same doors and settings, their times moved along on the event's clock, and no guests.",
    needs: 'events:manage',
    audit: 'event.copied',
    body: NewCopy,
    answer: VenueEvent,
  },
  'POST /v1/events/:id/repeats': {
    summary: 'Repeat an event weekly',
    description: `Answers with one copy for each week, at most ${MAX_REPEATS}. A copy that is there already is not made again, so the request can be repeated.`,
    needs: 'events:manage',
    audit: 'event.repeated',
    body: Repeat,
    answer: items(VenueEvent),
  },
  'GET /v1/events/:id/locks': {
    summary: "List an event's doors, oldest first",
    needs: 'door:read',
    answer: items(Door),
  },
  'GET /v1/current-door': {
    summary: 'Find the door that a device serves at this moment',
    description: 'A device keeps its door from one event to the next, and never moves during one.',
    needs: 'door:read',
    query: DoorQuery,
    answer: CurrentDoor,
  },
  'GET /v1/nearby-doors': {
    summary: 'List the doors that a picker offers',
    description:
      'Those of the current events, the next few and the last few, and the credential doors. None is archived.',
    needs: 'door:read',
    query: NearbyQuery,
    answer: NearbyDoors,
  },
})
