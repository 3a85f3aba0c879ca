import { z } from 'zod'
import {
  CountedRollCall,
  MAX_LISTED_ROLL_CALLS,
  MAX_PRINTED_NAMES,
  NewRollCall,
  PaperLanguage,
  Roll,
  RollCall,
  Ticks,
} from '../roll-call/roll-call.ts'
import { bytes, items, nothing, routes } from './route.ts'

const ALSO_SCANS = 'It also needs the role `door:scan`.'

export const rollCallApi = routes('Roll call', {
  'POST /v1/events/:id/roll-calls': {
    summary: 'Start a roll call, or join the one that is running',
    description: `Roll calls that ran at the same time on computers that were apart become one. ${ALSO_SCANS}`,
    needs: 'guests:read',
    audit: false,
    body: NewRollCall,
    answer: RollCall,
  },
  'GET /v1/events/:id/roll-calls': {
    summary: "List an event's roll calls",
    description: `The last ${MAX_LISTED_ROLL_CALLS}, newest first.`,
    needs: 'guests:read',
    answer: items(CountedRollCall),
  },
  'GET /v1/events/:id/running-roll-call': {
    summary: 'See whether a roll call is running',
    needs: 'guests:read',
    answer: z.object({ rollCall: RollCall.optional() }),
  },
  'GET /v1/events/:id/roll-calls/:rollCallId': {
    summary: 'Read who is safe and who is missing',
    description:
      'While it runs, it lists everyone inside, season passes too, and everyone who was ticked off. A guest who comes in again after their tick is missing again. Once it has ended, it is the record.',
    needs: 'guests:read',
    query: z.object({ since: z.string().max(100).optional() }),
    answer: Roll,
  },
  'POST /v1/events/:id/roll-calls/:rollCallId/ticks': {
    summary: 'Tick names off, or take ticks back',
    description: `A name's latest tick counts. Ticks that come after the end are added to the record. ${ALSO_SCANS}`,
    needs: 'guests:read',
    audit: false,
    body: Ticks,
    answer: nothing(),
  },
  'POST /v1/events/:id/roll-calls/:rollCallId/end': {
    summary: 'End a roll call, and keep its record',
    description: ALSO_SCANS,
    needs: 'guests:read',
    audit: false,
    answer: CountedRollCall,
  },
  'GET /v1/events/:id/roll-calls/:rollCallId/pdf': {
    summary: 'Download a roll call, to print',
    description: `The missing come first. It holds up to ${MAX_PRINTED_NAMES} names.`,
    needs: 'guests:read',
    audit: 'event.roll_call_printed',
    query: z.object({ language: PaperLanguage.default('en') }),
    answer: bytes('application/pdf'),
    errors: ['too_many_guests', 'print_busy'],
  },
})
