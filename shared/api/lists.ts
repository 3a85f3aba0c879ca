import {
  EventList,
  HandedPass,
  ListChange,
  ListParams,
  NewOwnGuest,
  OwnerLink,
  OwnList,
} from '../lists/lists.ts'
import { items, nothing, routes } from './route.ts'

/** Each handler audits its change under the list's name. */
const managing = { needs: ['guests:manage', 'events:manage'], audit: false, params: ListParams } as const
const BY_LINK = "The bearer token is what follows `#` in the owner's link."

export const listsApi = routes('Lists', {
  'GET /v1/events/:id/lists': {
    summary: "List an event's lists, by name",
    description: 'A list that was only ever named on passes is there while a pass is on it.',
    needs: ['guests:read', 'guests:manage', 'events:manage'],
    answer: items(EventList),
  },
  'PUT /v1/events/:id/lists/:name': {
    summary: 'Make or change a list',
    description:
      'Names compare without case. What is left out stays, and `null` takes it away. A lower quota takes nobody off.',
    ...managing,
    body: ListChange,
    answer: EventList,
  },
  'DELETE /v1/events/:id/lists/:name': {
    summary: 'Remove a list',
    description: "Its guests keep their passes, and its owner's link ends.",
    ...managing,
    answer: nothing(),
  },
  'POST /v1/events/:id/lists/:name/link': {
    summary: "Make a link for the list's owner, which ends the last",
    ...managing,
    needs: 'guests:manage',
    answer: OwnerLink,
  },
  'DELETE /v1/events/:id/lists/:name/link': {
    summary: "End the owner's link",
    description: 'The guests stay on the list.',
    ...managing,
    answer: nothing(),
  },
  'GET /list-owner/guests': {
    summary: "Read one's own list",
    description: BY_LINK,
    answer: OwnList,
    errors: ['link_ended'],
  },
  'POST /list-owner/guests': {
    summary: "Add a guest to one's own list",
    description: `${BY_LINK} The guest always gets a new pass, whoever else has that name or address.`,
    body: NewOwnGuest,
    answer: OwnList,
    errors: ['link_ended', 'list_full', 'list_closed'],
  },
  'POST /list-owner/guests/:id/removal': {
    summary: "Take a guest off one's own list",
    description: `${BY_LINK} The pass is revoked, unless the venue has given it another list or a ticket.`,
    answer: OwnList,
    errors: ['link_ended', 'guest_arrived'],
  },
  'POST /list-owner/guests/:id/pass': {
    summary: "Get the pass of one's own guest, to hand it over",
    description: BY_LINK,
    answer: HandedPass,
    errors: ['link_ended'],
  },
})
