import { z } from 'zod'
import { FoundGuest, Search } from '../search/search.ts'
import { BulkOutcome, GuestChanges, GuestRow, GuestView, RowQuery } from '../search/table.ts'
import { items, routes, streamed } from './route.ts'

export const searchApi = routes('Finding guests', {
  'GET /v1/events/:id/guests': {
    summary: "Search an event's guests",
    description:
      'Best first, also among the passes of `alsoAdmits`. Each word of `q` must be in the name, the e-mail address, the order or a field that is shown in `search`, begin or end the barcode, or be near a word of the name in sound or spelling. Accents and case do not count. Without `q`, the newest guests. The first search of a large event takes longer. A `q` with no word, such as `-`, finds nobody and gets that done ahead.',
    needs: 'guests:read',
    query: Search,
    answer: items(FoundGuest),
  },
  'GET /v1/events/:id/guest-ids': {
    summary: "Filter and sort an event's guests",
    description: 'The id of every pass that matches. Guests with nothing to sort by come last.',
    needs: 'passes:manage',
    query: GuestView,
    answer: streamed(items(z.string())),
  },
  'GET /v1/events/:id/guest-rows': {
    summary: "Read several of an event's guests",
    description: 'An id that is not of this event is left out.',
    needs: 'passes:manage',
    query: RowQuery,
    answer: items(GuestRow),
  },
  'POST /v1/events/:id/guest-changes': {
    summary: 'Change many guests at once',
    description:
      'Each guest is changed or refused alone, and audited as a single change is. Repeating a request changes nothing more.',
    needs: 'passes:manage',
    audit: false,
    body: GuestChanges,
    answer: BulkOutcome,
    errors: ['mail_not_set_up'],
  },
})
