import { EXPORT_TYPES, ExportQuery } from '../door/reports.ts'
import { CashUp, NewSale, PriceList, Sale, SaleAnswer } from '../walk-ups/walk-ups.ts'
import { bytes, routes } from './route.ts'

export const walkUpsApi = routes('Walk-ups', {
  'GET /v1/events/:id/prices': {
    summary: "Read an event's currency and its prices at the door",
    needs: ['guests:read', 'events:manage'],
    answer: PriceList,
  },
  'PUT /v1/events/:id/prices': {
    summary: "Set an event's currency and its prices at the door",
    description: 'Earlier sales keep their amount and currency.',
    needs: 'events:manage',
    audit: 'event.prices_set',
    body: PriceList,
    answer: PriceList,
  },
  'POST /v1/locks/:id/sales': {
    summary: 'Sell an entry to a walk-up, and let them in',
    description:
      'The door decides as for any pass, and a denial leaves no pass and no sale. After `step_needed`, answering the verdict finishes the sale. It also needs the role `door:scan`, and `passes:manage` unless `doorMaySell` is set. Gatehouse takes no payment.',
    needs: 'guests:read',
    audit: false,
    body: NewSale,
    answer: SaleAnswer,
    errors: ['price_changed'],
  },
  'POST /v1/sales/:id/take-back': {
    summary: 'Take a sale back',
    description:
      'Its entry is undone, its pass revoked, and its amount leaves the cash-up. It also needs the role `door:correct`, or `door:scan` for a sale of your own within two minutes.',
    needs: 'guests:read',
    audit: false,
    answer: Sale,
  },
  'GET /v1/events/:id/cash-up': {
    summary: 'Add up what was taken, by day, door and person',
    description: 'It counts walk-ups and payment steps.',
    needs: 'guests:manage',
    answer: CashUp,
  },
  'GET /v1/events/:id/cash-up/own': {
    summary: "Add up what was taken under the caller's name",
    needs: 'guests:read',
    answer: CashUp,
  },
  'GET /v1/events/:id/exports/takings': {
    summary: 'Download a row for each sale and payment step',
    needs: 'guests:manage',
    audit: 'entries.takings_exported',
    query: ExportQuery,
    answer: bytes(...Object.values(EXPORT_TYPES)),
  },
})
