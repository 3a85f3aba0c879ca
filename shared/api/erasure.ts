import { z } from 'zod'
import { ErasureSchedule, ErasureState } from '../door/reports.ts'
import { json, nothing, routes } from './route.ts'

const needs = 'guests:manage'

export const erasureApi = routes('Erasure', {
  'DELETE /v1/passes/:id/personal-data': {
    summary: 'Erase a guest',
    description:
      "Removes the name, e-mail address, barcode, order, fields, note and override reasons for good, and erases companions who go by the guest's name. " +
      'The pass, its tier, its lists and its entries stay, and a signed ticket still opens the door unless it is revoked.',
    needs,
    audit: false,
    answer: nothing(),
  },
  'DELETE /v1/events/:id/personal-data': {
    summary: "Begin to erase all of an event's guests",
    description: 'The work runs in small steps, and goes on after a restart.',
    needs,
    audit: false,
    answer: json(202, z.object({ running: z.literal(true) })),
  },
  'GET /v1/events/:id/erasure': {
    summary: "Read the progress and schedule of an event's erasure",
    needs,
    answer: ErasureState,
  },
  'PUT /v1/events/:id/erasure/schedule': {
    summary: 'Erase the guests some days after the event',
    description:
      'The erasure runs once. It waits until it has been due for ten minutes, for a day after any entry or exit, ' +
      'while the clock is in doubt, and while nobody has come to the event.',
    needs,
    audit: 'erasure.scheduled',
    body: ErasureSchedule,
    answer: ErasureState,
  },
  'DELETE /v1/events/:id/erasure/schedule': {
    summary: 'Turn the scheduled erasure off',
    needs,
    audit: 'erasure.unscheduled',
    answer: nothing(),
  },
})
