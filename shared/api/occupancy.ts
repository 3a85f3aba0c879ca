import { z } from 'zod'
import {
  AreaQuery,
  Click,
  Count,
  Inside,
  NewCorrection,
  OccupancyQuery,
  OccupancyReport,
} from '../door/occupancy.ts'
import { bytes, routes, streamed } from './route.ts'

export const occupancyApi = routes('The count', {
  'POST /v1/locks/:id/counts': {
    summary: "Count people in or out of a door's area by hand",
    description:
      'A click is never refused for capacity, and counts against it. One from before a correction or a check-out of everyone changes nothing. A kiosk screen may not click.',
    needs: 'door:scan',
    audit: false,
    body: Click,
    answer: Count,
  },
  'POST /v1/locks/:id/count-corrections': {
    summary: "Set the count of a door's area",
    description:
      'The latest correction counts. Earlier scans and clicks that arrive after it do not change it.',
    needs: 'door:correct',
    audit: false,
    body: NewCorrection,
    answer: Count,
  },
  'GET /v1/events/:id/inside': {
    summary: 'List the guests who are inside, by name',
    needs: 'guests:read',
    query: AreaQuery,
    answer: streamed(Inside),
  },
  'GET /v1/events/:id/occupancy': {
    summary: 'Read the count over time, with its peak and corrections',
    description: 'The capacity is the one that is set now.',
    needs: 'guests:read',
    query: OccupancyQuery,
    answer: streamed(OccupancyReport),
  },
  'GET /v1/events/:id/exports/occupancy': {
    summary: 'Download the occupancy report',
    needs: 'guests:read',
    query: OccupancyQuery.extend({
      language: z
        .string()
        .max(20)
        .default('en')
        .describe('`en`, `de`, `fr` or `es`. Any other gives English.'),
    }),
    answer: bytes('application/pdf'),
  },
})
