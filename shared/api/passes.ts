import { z } from 'zod'
import { Page } from '../base/fields.ts'
import { Reading } from '../codes/readings.ts'
import { ScanTest } from '../door/verdict.ts'
import { LinkChoice } from '../issuer/offer-dialects.ts'
import { LabelInUse } from '../passes/extras.ts'
import { NewPass, Pass, PassChange, PassStatus, PassWithMedia } from '../passes/passes.ts'
import { items, routes } from './route.ts'

/** Each handler audits its change in the change's own transaction. */
const managing = { needs: 'passes:manage', audit: false } as const

export const passesApi = routes('Passes', {
  'POST /v1/events/:id/passes': {
    summary: 'Issue a pass',
    ...managing,
    body: NewPass,
    answer: PassWithMedia,
    errors: ['barcode_taken', 'guest_erased', 'list_full'],
  },
  'GET /v1/events/:id/passes': {
    summary: "List an event's passes, newest first",
    ...managing,
    query: Page,
    answer: items(Pass),
  },
  'GET /v1/events/:id/tiers': {
    summary: 'List the tiers in use',
    needs: 'guests:read',
    answer: items(z.string()),
  },
  'GET /v1/events/:id/fields': {
    summary: 'List the labels of the fields in use',
    description: "The first 200. The event's `shownFields` says where each shows.",
    ...managing,
    answer: items(LabelInUse),
  },
  'GET /v1/passes/:id': {
    summary: 'Read a pass',
    description:
      'Until the pass is in a wallet, its offer keeps one `walletUrl`. Once a wallet has taken the token, reading the pass gives a fresh `offerUri`.',
    ...managing,
    query: LinkChoice,
    answer: PassWithMedia,
  },
  'PUT /v1/passes/:id': {
    summary: "Replace a guest's details",
    description:
      'An `email`, `tier` or `barcode` that is left out is taken away, while `order`, `fields` and `lists` stay. Given `fields` or `lists` replace all that the pass has.',
    ...managing,
    body: NewPass,
    answer: PassWithMedia,
    errors: ['barcode_taken', 'guest_erased', 'list_full'],
  },
  'PATCH /v1/passes/:id': {
    summary: "Change some of a guest's details",
    description:
      'A detail that is left out stays, and `null` or `""` takes it away. So it is with each label in `fields`: `{"fields": {"Seat": null}}` removes one field. Given `lists` replace all that the pass has.',
    ...managing,
    body: PassChange,
    answer: PassWithMedia,
    errors: ['barcode_taken', 'guest_erased', 'list_full'],
  },
  'POST /v1/passes/:id/offers': {
    summary: 'Make a new wallet offer, which ends the last',
    ...managing,
    answer: PassWithMedia,
    errors: ['already_in_wallet', 'pass_revoked', 'guest_erased'],
  },
  'POST /v1/passes/:id/reissue': {
    summary: 'Replace every medium of a pass',
    description: "Doors deny the old media as `replaced`. The pass's entries stay.",
    ...managing,
    answer: PassWithMedia,
    errors: ['pass_revoked', 'too_many_reissues'],
  },
  'POST /v1/passes/:id/status': {
    summary: 'Revoke, suspend or reinstate a pass',
    description: 'A revocation is final.',
    ...managing,
    body: z.object({ status: PassStatus }),
    answer: Pass,
    errors: ['pass_revoked', 'list_full'],
  },
  'POST /v1/scan-tests': {
    summary: 'See how a scan would be read',
    description: 'Nothing is decided or logged.',
    ...managing,
    body: ScanTest,
    answer: Reading,
  },
  'GET /v1/venue/kiosks/:id/passes': {
    summary: 'Count the passes that a computer has issued',
    needs: 'venue:manage',
    machineWide: true,
    answer: z.object({ passesIssued: z.number() }),
  },
})
