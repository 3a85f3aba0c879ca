import { z } from 'zod'
import { CheckInStatus } from '../sources/check-ins.ts'
import { NewSource, SOURCE_LIMITS, SourceChange, SourceView } from '../sources/sources.ts'
import { items, json, nothing, routes } from './route.ts'

/** Each handler audits its change under the source's name. */
const managing = { needs: 'events:manage', audit: false } as const

export const sourcesApi = routes('Ticket shops', {
  'GET /v1/events/:id/sources': {
    summary: "List an event's sources, with how their last sync went",
    needs: ['guests:read', 'guests:manage', 'events:manage'],
    answer: items(SourceView),
  },
  'POST /v1/events/:id/sources': {
    summary: "Keep an event's guests in sync with a ticket shop or a URL",
    description: `An event has at most ${SOURCE_LIMITS.perEvent} sources. Adding one again changes it, and makes no second.`,
    ...managing,
    body: NewSource,
    answer: json(201, SourceView),
    errors: ['too_many_sources'],
  },
  'PATCH /v1/sources/:id': {
    summary: 'Change or pause a source',
    ...managing,
    body: SourceChange,
    answer: SourceView,
  },
  'DELETE /v1/sources/:id': {
    summary: 'Remove a source',
    description: 'Its guests keep their passes.',
    ...managing,
    answer: nothing(),
  },
  'GET /v1/sources/:id/check-ins': {
    summary: 'Count the check-ins that have not reached a shop',
    needs: 'events:manage',
    answer: CheckInStatus,
  },
  'POST /v1/sources/:id/sync': {
    summary: 'Sync a source',
    description:
      'Answers once the guests are up to date. If the source fails, nothing changes, and the answer is 502 with a `cause`.',
    needs: ['guests:manage', 'events:manage'],
    // A sync that changes nothing must write nothing.
    audit: false,
    body: z.object({}).nullish(),
    answer: SourceView,
    errors: ['source_failed', 'stopping'],
  },
})
