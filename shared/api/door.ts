import { z } from 'zod'
import { Page } from '../base/fields.ts'
import { Anomaly, AnomalyPage, AnomalyQuery, Seen } from '../door/anomalies.ts'
import { AtEvent, CheckIn, GuestHistory, Note, PartyCheckIn, PartyVerdicts, Undo } from '../door/desk.ts'
import { Challenge, Door, DoorChange, NewChallenge } from '../door/doors.ts'
import { DoorMessage } from '../door/live.ts'
import { Scan, ScanAnswer, Verdict } from '../door/verdict.ts'
import { NewEvent } from '../events/events.ts'
import { Guest } from '../passes/passes.ts'
import { items, nothing, routes, socket, streamed } from './route.ts'

const doors = routes('Doors', {
  'POST /v1/events/:id/locks': {
    summary: 'Add a door to an event',
    needs: 'events:manage',
    audit: 'lock.created',
    body: DoorChange.required({ name: true }),
    answer: Door,
    errors: ['invalid_query'],
  },
  'GET /v1/locks': { summary: 'List the doors, newest first', needs: 'door:read', answer: items(Door) },
  'GET /v1/locks/:id': { summary: 'Read a door', needs: 'door:read', answer: Door },
  'PATCH /v1/locks/:id': {
    summary: 'Change a door',
    description:
      'A setting or rule that is left out stays as it is. A query in one language replaces that in the other.',
    needs: 'events:manage',
    audit: 'lock.changed',
    body: DoorChange,
    answer: Door,
    errors: ['invalid_query'],
  },
  'DELETE /v1/locks/:id': {
    summary: 'Remove a door and its keys',
    description:
      "An event's first door cannot be removed. A guest book goes with its last door, and its guests are erased.",
    needs: 'events:manage',
    audit: 'lock.removed',
    answer: nothing(),
    errors: ['first_lock'],
  },
  'POST /v1/locks/:id/challenges': {
    summary: 'Make a QR code for a wallet to answer',
    needs: 'door:scan',
    audit: false,
    body: NewChallenge.nullish(),
    answer: Challenge,
  },
  'POST /v1/locks/:id/scans': {
    summary: 'Decide on a scanned code',
    description: 'A denial is also answered with 200.',
    needs: 'door:scan',
    audit: false,
    body: Scan,
    answer: ScanAnswer,
  },
  'GET /v1/locks/:id/verdicts': {
    summary: "List a door's verdicts, newest first",
    description: 'A kiosk screen gets at most 20, with no names.',
    needs: 'door:read',
    query: Page,
    answer: streamed(items(Verdict)),
  },
  'GET /v1/locks/:id/live': {
    summary: 'Follow a door',
    description: 'A browser passes its token as the subprotocols `gatehouse` and `bearer.TOKEN`.',
    needs: 'door:read',
    answer: socket(DoorMessage),
  },
  'DELETE /v1/clock-warning': {
    summary: "Accept that the computer's clock was set back",
    needs: 'door:correct',
    machineWide: true,
    audit: 'clock.accepted',
    answer: nothing(),
  },
  'POST /v1/sample-passes': {
    summary: 'Issue a pass for "Try it"',
    description: 'Its event and door are in no list or count.',
    needs: 'events:manage',
    machineWide: true,
    audit: false,
    body: z.object({
      event: NewEvent.pick({
        name: true,
        timeZone: true,
        keyBoundOnly: true,
        dayEndsAt: true,
        checkOutAtDayEnd: true,
      }),
      guest: Guest,
    }),
    answer: z.object({ passId: z.string(), lockId: z.string() }),
    errors: ['barcode_taken'],
  },
})

const desk = routes('The desk', {
  'GET /v1/events/:id/live': {
    summary: "Follow all of an event's doors at this computer",
    description: "Unlike a door's socket, it also sends quiet verdicts.",
    needs: 'guests:read',
    answer: socket(DoorMessage),
  },
  'GET /v1/passes/:id/history': {
    summary: "Read a guest's history",
    description: "A season ticket's verdicts are those of every event that it came to.",
    needs: 'guests:read',
    query: AtEvent,
    answer: GuestHistory,
  },
  'POST /v1/locks/:id/check-ins': {
    summary: 'Check a guest in or out by name',
    description: 'Also needs the role `door:scan`, or `door:correct` with `override`.',
    needs: 'guests:read',
    audit: false,
    body: CheckIn,
    answer: ScanAnswer,
  },
  'POST /v1/locks/:id/party-check-ins': {
    summary: 'Check several guests in or out by name',
    description:
      'Also needs the role `door:scan`. The door decides on each guest in turn, so some may be denied. If a pass is unknown, nobody is checked in.',
    needs: 'guests:read',
    audit: false,
    body: PartyCheckIn,
    answer: PartyVerdicts,
  },
  'POST /v1/passes/:id/undo': {
    summary: 'Undo an entry or an exit',
    needs: 'door:correct',
    audit: false,
    body: Undo,
    answer: GuestHistory,
    errors: ['nothing_to_undo'],
  },
  'POST /v1/passes/:id/undo-own': {
    summary: 'Take back your own check-in by name',
    description: 'Also needs the role `door:scan`. It works for two minutes, and on no other verdict.',
    needs: 'guests:read',
    audit: false,
    body: Undo,
    answer: GuestHistory,
    errors: ['nothing_to_undo'],
  },
  'POST /v1/events/:id/check-outs': {
    summary: 'Check everyone out of an event',
    description: 'This also ends earlier entries that this computer has not heard of yet.',
    needs: 'door:correct',
    audit: false,
    answer: z.object({ at: z.string() }),
  },
  'PUT /v1/passes/:id/note': {
    summary: 'Set the note on a guest',
    needs: 'passes:manage',
    audit: 'pass.noted',
    query: AtEvent,
    body: Note,
    answer: GuestHistory,
  },
  'GET /v1/anomalies': {
    summary: 'List double entries and entries on stopped passes',
    description: 'Newest first. The counts are of all pages.',
    needs: 'guests:read',
    query: AnomalyQuery,
    answer: AnomalyPage,
  },
  'POST /v1/anomalies/:id/seen': {
    summary: 'Mark an anomaly as seen, with a remark',
    description: 'Also needs the role `guests:read`. The latest mark counts.',
    needs: 'door:correct',
    audit: false,
    body: Seen,
    answer: Anomaly,
  },
})

export const doorApi = { ...doors, ...desk }
