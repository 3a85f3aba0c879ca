import {
  Dashboard,
  EXPORT_TYPES,
  ExportQuery,
  FallbackList,
  FallbackQuery,
  MAX_FALLBACK_GUESTS,
  MAX_SPLIT_ROWS,
  Splits,
} from '../door/reports.ts'
import { bytes, routes } from './route.ts'

const exported = {
  description:
    "The file shows the database at one moment. Headings are in English, and times are on the event's clock. " +
    'CSV is UTF-8 with a byte order mark. No cell can become a formula. Four exports can run at once.',
  needs: 'guests:manage',
  query: ExportQuery,
  answer: bytes(...Object.values(EXPORT_TYPES)),
  errors: ['export_busy'],
} as const

export const reportsApi = routes('Reports', {
  'GET /v1/events/:id/dashboard': {
    summary: "Read an event's figures",
    description: 'Looks and undone entries never count.',
    needs: 'guests:read',
    answer: Dashboard,
  },
  'GET /v1/events/:id/splits': {
    summary: "Split an event's figures by tier, list, door and who scanned",
    description: `Tiers, lists and scanners come largest first, at most ${MAX_SPLIT_ROWS} of each. A season pass counts at the event that it entered.`,
    needs: 'guests:read',
    answer: Splits,
  },
  'GET /v1/events/:id/exports/guests': {
    summary: 'Download a row for each pass',
    audit: 'guests.exported',
    ...exported,
    description: `${exported.description} After \`Pass ID\` come \`Order\`, \`Lists\`, \`Pass of\` and each field, where a guest has one. Other events' passes that came in are the last rows.`,
  },
  'GET /v1/events/:id/exports/entries': {
    summary: 'Download a row for each verdict, except looks',
    audit: 'entries.exported',
    ...exported,
  },
  'GET /v1/events/:id/exports/answers': {
    summary: "Download a row for each answer to a door's step",
    audit: 'guests.exported',
    ...exported,
    description: `${exported.description} \`Text\` is the step's wording when it was answered. Erased guests' answers are left out.`,
  },
  'GET /v1/events/:id/fallback-list': {
    summary: 'List the guests by name, to print for a power cut',
    description: `The list holds up to ${MAX_FALLBACK_GUESTS} guests.`,
    needs: 'guests:manage',
    audit: 'fallback-list.exported',
    query: FallbackQuery,
    answer: FallbackList,
    errors: ['too_many_guests'],
  },
})
