import { z } from 'zod'
import { Wrapping } from '../codes/wrapping.ts'
import { ImportOptions } from '../guest-lists/imports.ts'
import { Lesson, MAX_WRAPPINGS, SavedWrapping, ScannedTicket, Suggestion } from '../guest-lists/wrappings.ts'
import { guestListsApi } from './guest-lists.ts'
import { bytes, items, nothing, routes } from './route.ts'

/** Whoever may give a pass its barcode may also say how tickets hold it. */
const needs = ['guests:manage', 'passes:manage'] as const

export const teachApi = routes('Guest lists', {
  'POST /v1/events/:id/lessons': {
    summary: 'Find a scanned ticket in a guest list',
    description:
      'The body is the file, as for an import. Nothing is stored: import with the `columns` as `barcode`, ' +
      'with `joinBarcode` if they are two, and save the `wrapping`.',
    needs: 'guests:manage',
    audit: false,
    query: ImportOptions.pick({ encoding: true, separator: true, sheet: true, headerRow: true }).extend(
      ScannedTicket.shape,
    ),
    body: bytes('application/octet-stream'),
    answer: Lesson,
    errors: guestListsApi['POST /v1/events/:id/imports'].errors,
  },
  'GET /v1/events/:id/wrappings': {
    summary: "List how an event's tickets hold their barcodes",
    description: 'An event shares them with its copies and repeats.',
    needs,
    answer: items(SavedWrapping),
  },
  'POST /v1/events/:id/wrappings': {
    summary: "Teach the doors how a shop's tickets hold their barcodes",
    description: `An event has at most ${MAX_WRAPPINGS}. Saving one again changes nothing.`,
    needs,
    audit: 'event.wrapping_saved',
    body: Wrapping,
    answer: SavedWrapping,
  },
  'DELETE /v1/events/:id/wrappings/:wrappingId': {
    summary: 'Remove a wrapping',
    needs,
    audit: 'event.wrapping_removed',
    answer: nothing(),
  },
  'GET /v1/events/:id/suggestions/:verdictId': {
    summary: 'Find the guest whose barcode is inside an unknown code',
    description: 'The computer that read the code keeps it for 30 minutes, in memory only.',
    needs,
    answer: z.object({ suggestion: Suggestion.optional() }),
  },
})
