import { z } from 'zod'
import {
  Card,
  CardDesign,
  Member,
  MemberDetails,
  MemberImport,
  MemberInput,
  MEMBERS_PAGE,
} from '../members/members.ts'
import { UNREADABLE_FILE } from './guest-lists.ts'
import { bytes, items, json, nothing, routes } from './route.ts'

const needs = 'issuance:manage'

export const membersApi = routes('Members', {
  'GET /v1/card-designs': {
    summary: 'List the cards, each with its number of members',
    needs,
    answer: items(CardDesign),
  },
  'GET /v1/card-designs/:id/members': {
    summary: "List or search a card's members, by name",
    description: `A page has ${MEMBERS_PAGE}. Whoever was issued the card is among them, however and at whichever computer.`,
    needs,
    query: z.object({
      q: z.string().max(200).default(''),
      offset: z.coerce.number().int().min(0).default(0),
    }),
    answer: items(Member).extend({ total: z.number() }),
  },
  'POST /v1/card-designs/:id/members': {
    summary: 'Add a member, with a link to their card',
    needs,
    audit: 'member.added',
    body: MemberInput,
    answer: json(201, MemberDetails),
    errors: ['invalid_claims', 'member_exists'],
  },
  'POST /v1/card-designs/:id/imports': {
    summary: 'Preview or import a list of members',
    description:
      'It reads the files that a guest list may be. Importing again updates members, and keeps those whom the list omits. An empty cell takes nothing away, and cards in wallets stay as they are.',
    needs,
    audit: false,
    query: z.object({
      dryRun: z.stringbool().default(false),
      sheet: z.string().max(200).optional(),
      mapping: z
        .string()
        .max(8000)
        .optional()
        .describe("A preview's `mapping`, as JSON. Guessed unless given."),
    }),
    body: bytes('application/octet-stream'),
    answer: MemberImport,
    errors: [
      'invalid_claims',
      'empty_file',
      'unknown_column',
      'unknown_sheet',
      ...UNREADABLE_FILE,
      'import_busy',
      'stopping',
    ],
  },
  'GET /v1/card-designs/:id/links': {
    summary: 'Download the links of the cards that have not been collected',
    needs,
    audit: 'member.links_exported',
    answer: bytes('text/csv'),
  },
  'POST /v1/card-designs/:id/mail': {
    summary: 'Mail each link that this computer has not mailed yet',
    needs,
    audit: 'member.links_mailed',
    answer: z.object({ queued: z.number(), withoutAddress: z.number() }),
    errors: ['mail_not_set_up', 'no_public_url'],
  },
  'GET /v1/members/:id': { summary: 'Read a member, with their cards', needs, answer: MemberDetails },
  'PUT /v1/members/:id': {
    summary: "Change a member's details, for their next card",
    description: 'Once a card has been issued, the member number stays, because doors know the member by it.',
    needs,
    audit: 'member.changed',
    body: MemberInput,
    answer: MemberDetails,
    errors: ['invalid_claims', 'member_exists'],
  },
  'POST /v1/members/:id/renewals': {
    summary: 'Make a link to a new card, and let the old one run out',
    needs,
    audit: 'member.renewed',
    answer: MemberDetails,
    errors: ['invalid_claims', 'member_on_hold'],
  },
  'POST /v1/members/:id/replacements': {
    summary: 'End the old cards and link now, and make a link to a new card',
    needs,
    audit: 'member.replaced',
    answer: MemberDetails,
    errors: ['invalid_claims', 'member_on_hold', 'no_status'],
  },
  'PUT /v1/members/:id/status': {
    summary: "Put a member's cards on hold, release them, or revoke them",
    description: 'A release lifts only a hold. After a revocation, renew.',
    needs,
    audit: 'member.status_changed',
    body: z.object({ status: z.enum(['valid', 'suspended', 'revoked']) }),
    answer: MemberDetails,
    errors: ['no_status', 'cannot_suspend'],
  },
  'POST /v1/members/:id/mail': {
    summary: 'Mail a member their link',
    needs,
    audit: 'member.mailed',
    answer: MemberDetails,
    errors: ['mail_not_set_up', 'no_public_url', 'no_address', 'nothing_to_send'],
  },
  'DELETE /v1/members/:id': {
    summary: "Revoke a member's cards, and erase their data at every computer",
    needs,
    audit: 'member.erased',
    answer: nothing(),
  },
  'GET /v1/cards': {
    summary: 'List what some sessions have issued, and to whom',
    needs,
    query: z.object({ sessions: z.string().max(2000).describe('Their ids, with commas between') }),
    answer: items(Card.extend({ name: z.string() })),
  },
  'GET /:tenant/members/offers/:id': {
    summary: "Read the credential offer behind a member's link",
    answer: z.record(z.string(), z.unknown()),
  },
})
