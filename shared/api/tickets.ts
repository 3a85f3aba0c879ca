import { z } from 'zod'
import { blankable } from '../base/fields.ts'
import { AppleWalletSetup, CertificateUpload } from '../tickets/apple-wallet.ts'
import { GoogleAccountUpload, GoogleWalletSetup } from '../tickets/google-wallet.ts'
import { EventLayout, Layout, LayoutKind, PreviewOptions, PrintLogo } from '../tickets/layout/layout.ts'
import {
  EventMailing,
  MailAddress,
  MailProgress,
  MailSettingsChange,
  MailSetup,
  OutboxPage,
  OutboxQuery,
  PASS_PROBLEMS,
  PassMail,
  SMTP_PROBLEMS,
} from '../tickets/mail.ts'
import {
  FailedBadge,
  LabelJob,
  PASSES_PER_FILE,
  PrintableCounts,
  PrintFailure,
  PrintOptions,
  PrintSettings,
  SheetOptions,
} from '../tickets/print.ts'
import { WalletLink } from '../tickets/wallet-link.ts'
import { bytes, items, json, nothing, redirect, routes } from './route.ts'

const printed = {
  needs: 'passes:manage',
  query: PrintOptions,
  answer: bytes('application/pdf', 'application/json'),
} as const
const onePass = {
  ...printed,
  errors: ['pass_revoked', 'pass_refunded', 'guest_erased', 'print_busy'],
} as const
const manyPasses = {
  ...printed,
  description: `Each part holds ${PASSES_PER_FILE} passes. The header \`Gatehouse-Parts\` gives the number of parts.`,
  query: SheetOptions,
  errors: ['nothing_to_print', 'print_busy'],
} as const

const printing = routes('Printing', {
  'GET /v1/printing': { summary: 'Read the print settings', needs: 'passes:manage', answer: PrintSettings },
  'PATCH /v1/printing': {
    summary: 'Change the print settings',
    description: 'Only the default tenant may name a printer.',
    needs: 'venue:manage',
    audit: 'printing.changed',
    body: PrintSettings.partial(),
    answer: PrintSettings,
  },
  'GET /v1/printing/test-badge': {
    ...printed,
    summary: 'Print a badge that admits nobody',
    errors: ['print_busy'],
  },
  'GET /v1/passes/:id/ticket': { ...onePass, summary: "Print a pass's ticket" },
  'GET /v1/passes/:id/badge': { ...onePass, summary: "Print a pass's badge" },
  'GET /v1/events/:id/printable': {
    summary: 'Count the passes that can be printed, in all and by tier',
    needs: 'passes:manage',
    answer: PrintableCounts,
  },
  'GET /v1/events/:id/sheets': { ...manyPasses, summary: "Print an event's tickets, several to a sheet" },
  'GET /v1/events/:id/badges': { ...manyPasses, summary: "Print an event's badges" },
  'POST /v1/locks/:id/badges': {
    summary: 'Take the badge of a guest who has just come in',
    description:
      'The entry must be at this door, in the last two minutes. Each gives one badge. The answer is 204 if none is due.',
    needs: 'door:scan',
    audit: false,
    body: z.object({ passId: z.string(), verdictId: z.string() }),
    answer: [LabelJob, nothing()],
    errors: ['not_just_admitted', 'pass_revoked', 'pass_refunded', 'print_busy'],
  },
  'POST /v1/printing/failures': {
    summary: 'Report a badge that did not print',
    needs: 'door:scan',
    audit: false,
    body: PrintFailure,
    answer: nothing(),
  },
  'GET /v1/printing/failures': {
    summary: 'List the badges that did not print',
    description: 'The newest 50 are kept, until the server stops.',
    needs: 'passes:manage',
    answer: items(FailedBadge),
  },
  'DELETE /v1/printing/failures/:id': {
    summary: 'Dismiss a badge that did not print',
    description: "`id` is the pass's.",
    needs: 'passes:manage',
    audit: false,
    answer: nothing(),
  },
})

const ofKind = { params: z.object({ id: z.string(), kind: LayoutKind }) }

const layouts = routes('Printing', {
  'GET /v1/events/:id/layouts/:kind': {
    ...ofKind,
    summary: "Read an event's badge or ticket layout",
    needs: 'passes:manage',
    answer: EventLayout,
  },
  'PUT /v1/events/:id/layouts/:kind': {
    ...ofKind,
    summary: "Set an event's badge or ticket layout",
    description:
      "Each field in it is added to the event's `shownFields`. A field that the event shows there gets room even if it has no item. A ticket needs a code.",
    needs: 'events:manage',
    audit: false,
    body: Layout,
    answer: EventLayout,
  },
  'DELETE /v1/events/:id/layouts/:kind': {
    ...ofKind,
    summary: 'Go back to the standard layout',
    needs: 'events:manage',
    audit: false,
    answer: nothing(),
  },
  'GET /v1/events/:id/layouts/:kind/preview': {
    ...printed,
    ...ofKind,
    summary: 'Print a layout with a made-up guest, and a code that admits nobody',
    query: PreviewOptions,
    errors: ['print_busy'],
  },
  'PUT /v1/printing/logo': {
    summary: "Set the copy of the venue's logo that layouts print",
    description: 'The admin pages make it from the logo. It is printed for as long as that logo stays.',
    needs: 'venue:manage',
    audit: false,
    body: PrintLogo,
    bodyLimit: 100_000,
    answer: nothing(),
    errors: ['invalid_logo', 'print_busy'],
  },
})

const mail = routes('Mail', {
  'GET /v1/mail': { summary: 'Read the mail settings', needs: 'venue:manage', answer: MailSetup },
  'PUT /v1/mail': {
    summary: 'Set the mail server',
    needs: 'venue:manage',
    audit: 'mail.configured',
    body: MailSettingsChange,
    answer: MailSetup,
    errors: ['password_needed'],
  },
  'DELETE /v1/mail': {
    summary: 'Remove the mail server',
    needs: 'venue:manage',
    audit: 'mail.removed',
    answer: nothing(),
  },
  'POST /v1/mail/test': {
    summary: 'Send a test mail',
    description: 'If the mail server does not take it, the answer is 502 with the cause.',
    needs: 'venue:manage',
    audit: false,
    body: z.object({ email: MailAddress }),
    answer: nothing(),
    errors: ['mail_not_set_up', ...SMTP_PROBLEMS],
  },
  'GET /v1/mail/outbox': {
    summary: 'List the mails in one state',
    needs: 'venue:manage',
    query: OutboxQuery,
    answer: OutboxPage,
  },
  'POST /v1/mail/outbox/retry': {
    summary: 'End a hold, and try the waiting mails at once',
    needs: 'venue:manage',
    audit: false,
    answer: nothing(),
  },
  'POST /v1/mail/outbox/:id/retry': {
    summary: 'Try one mail again',
    needs: 'venue:manage',
    audit: 'mail.retried',
    answer: nothing(),
    errors: PASS_PROBLEMS,
  },
  'GET /v1/passes/:id/mail': {
    summary: 'Read whether a pass has been mailed',
    needs: 'passes:manage',
    answer: PassMail,
  },
  'POST /v1/passes/:id/mail': {
    summary: 'Mail a pass',
    needs: 'passes:manage',
    audit: 'pass.mailed',
    body: z
      .object({ email: blankable(MailAddress).describe("By default, the guest's own address.") })
      .nullish(),
    answer: json(202, PassMail),
    errors: PASS_PROBLEMS,
  },
  'POST /v1/passes/:id/mail/on-issue': {
    summary: 'Mail a new pass, if `sendOnIssue` is on',
    needs: 'passes:manage',
    audit: false,
    answer: PassMail,
  },
  'GET /v1/events/:id/mail': {
    summary: "Count the event's passes that have been mailed, and those that have not",
    description: 'Revoked and erased passes are left out.',
    needs: 'passes:manage',
    answer: MailProgress,
  },
  'POST /v1/events/:id/mail': {
    summary: "Mail each of the event's passes that has not been sent",
    needs: 'passes:manage',
    audit: false,
    query: z.object({ dryRun: z.stringbool().default(false).describe('Only counts them.') }),
    answer: EventMailing,
    errors: PASS_PROBLEMS,
  },
})

const pkpass = bytes('application/vnd.apple.pkpass')
const NO_PKPASS = [
  'apple_wallet_not_set_up',
  'certificate_expired',
  'pass_revoked',
  'pass_refunded',
  'guest_erased',
  'key_bound_only',
] as const

const appleWallet = routes('Apple Wallet', {
  'GET /v1/apple-wallet': {
    summary: 'Read the state of the pass certificate',
    needs: 'passes:manage',
    answer: AppleWalletSetup,
  },
  'PUT /v1/apple-wallet': {
    summary: 'Upload the pass certificate',
    needs: 'venue:manage',
    audit: 'apple_certificate.uploaded',
    body: CertificateUpload,
    answer: AppleWalletSetup,
    errors: [
      'unreadable_file',
      'wrong_password',
      'no_pass_certificate',
      'no_key',
      'key_mismatch',
      'key_not_rsa',
      'no_wwdr',
      'wwdr_mismatch',
      'certificate_expired',
      'wwdr_expired',
      'certificate_not_yet_valid',
    ],
  },
  'DELETE /v1/apple-wallet': {
    summary: 'Remove the pass certificate',
    needs: 'venue:manage',
    audit: 'apple_certificate.removed',
    answer: nothing(),
  },
  'GET /v1/passes/:id/pkpass': {
    summary: 'Download a pass for Apple Wallet',
    needs: 'passes:manage',
    answer: pkpass,
    errors: NO_PKPASS,
  },
  'POST /v1/passes/:id/pkpass-links': {
    summary: "Make a link from which the guest's phone downloads the pass",
    description: 'It works for 15 minutes, any number of times.',
    needs: 'passes:manage',
    audit: 'pass.apple_link_made',
    answer: WalletLink,
    errors: NO_PKPASS,
  },
  'GET /apple-wallet/:secret': {
    summary: 'Download a pass by its link',
    answer: pkpass,
    errors: ['link_expired', ...NO_PKPASS],
  },
})

const NO_SAVE_LINK = [
  'google_wallet_not_set_up',
  'pass_revoked',
  'pass_refunded',
  'guest_erased',
  'key_bound_only',
] as const

const googleWallet = routes('Google Wallet', {
  'GET /v1/google-wallet': {
    summary: 'Read which Google account signs passes',
    needs: 'passes:manage',
    answer: GoogleWalletSetup,
  },
  'PUT /v1/google-wallet': {
    summary: "Set the issuer ID and the service account's key",
    needs: 'venue:manage',
    audit: 'google_account.set',
    body: GoogleAccountUpload,
    answer: GoogleWalletSetup,
    errors: ['unreadable_file', 'key_not_rsa'],
  },
  'DELETE /v1/google-wallet': {
    summary: "Remove the service account's key",
    needs: 'venue:manage',
    audit: 'google_account.removed',
    answer: nothing(),
  },
  'GET /v1/passes/:id/google-wallet': {
    summary: 'Sign a link that saves a pass to Google Wallet',
    description: 'The link leads to Google and holds the whole pass, with its code.',
    needs: 'passes:manage',
    answer: z.object({ url: z.string() }),
    errors: NO_SAVE_LINK,
  },
  'POST /v1/passes/:id/google-wallet-links': {
    summary: "Make a short link that takes the guest's phone to Google Wallet",
    description: 'It works for 15 minutes, any number of times.',
    needs: 'passes:manage',
    audit: 'pass.google_link_made',
    answer: WalletLink,
    errors: NO_SAVE_LINK,
  },
  'GET /google-wallet/:secret': {
    summary: 'Go on to Google Wallet by a short link',
    answer: redirect(),
    errors: ['link_expired', ...NO_SAVE_LINK],
  },
})

export const ticketsApi = { ...printing, ...layouts, ...mail, ...appleWallet, ...googleWallet }
