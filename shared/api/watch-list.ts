import { NewWatchEntry, WATCH_LIMITS, WatchChange, WatchEntry, WatchMatch } from '../watch-list/watch-list.ts'
import { items, json, nothing, routes } from './route.ts'

export const watchListApi = routes('Watch list', {
  'GET /v1/watchlist': {
    summary: 'List the watch list, newest first',
    needs: 'guests:manage',
    answer: items(WatchEntry),
  },
  'POST /v1/watchlist': {
    summary: 'Put someone on the watch list',
    description: `A guest of any event with this full name or e-mail address is denied with \`see_staff\`. Names compare without case, accents and spacing, also as "Last, First". The list holds ${WATCH_LIMITS.entries} entries.`,
    needs: ['guests:manage', 'passes:manage'],
    audit: false,
    body: NewWatchEntry,
    answer: json(201, WatchEntry),
  },
  'PATCH /v1/watchlist/:id': {
    summary: 'Change an entry',
    description: 'What is left out stays, and `null` takes it away.',
    needs: 'guests:manage',
    audit: 'watch.changed',
    body: WatchChange,
    answer: WatchEntry,
  },
  'DELETE /v1/watchlist/:id': {
    summary: 'Remove an entry for good',
    description: 'It is erased at every computer. Erasing a guest does not remove their entry.',
    needs: 'guests:manage',
    audit: 'watch.removed',
    answer: nothing(),
  },
  'GET /v1/passes/:id/watchlist': {
    summary: 'List the entries that a guest matches',
    needs: 'guests:read',
    answer: items(WatchMatch),
  },
  'PUT /v1/watchlist/:id/namesakes/:passId': {
    summary: "Mark a guest as someone else than the entry's person",
    description:
      "It holds for this pass, and for any other with the guest's name and e-mail address, unless both are the entry's.",
    needs: 'door:correct',
    audit: 'watch.namesake_marked',
    answer: nothing(),
  },
  'DELETE /v1/watchlist/:id/namesakes/:passId': {
    summary: 'Take that mark back',
    needs: 'door:correct',
    audit: 'watch.namesake_unmarked',
    answer: nothing(),
  },
})
