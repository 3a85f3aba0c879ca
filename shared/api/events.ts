import { EventChange, NewEvent, VenueEvent } from '../events/events.ts'
import { items, routes } from './route.ts'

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
    description: 'The guest books of credential doors are listed too, marked `forCredentials`.',

    needs: 'door:read',
    answer: items(VenueEvent),
  },
  'GET /v1/events/:id': { summary: 'Read an event', needs: 'door:read', answer: VenueEvent },
  'PATCH /v1/events/:id': {
    summary: 'Change an event',
    description: 'What is left out stays as it is.',
    needs: 'events:manage',
    audit: 'event.changed',
    body: EventChange,
    answer: VenueEvent,
  },
})
