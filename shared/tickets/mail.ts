import { z } from 'zod'
import { blankable, line, Page } from '../base/fields.ts'

/** One mailbox: nothing that a mail header would read as a list, a group or a comment. */
export const MailAddress = line(254).regex(
  /^[^\s@,;:<>()[\]"\\]+@[^\s@,;:<>()[\]"\\]+$/,
  'must be one e-mail address',
)

export const MailSecurity = z.enum(['tls', 'starttls', 'none'])
export type MailSecurity = z.infer<typeof MailSecurity>

export const MailSettingsChange = z.object({
  host: line(253).regex(
    /^([\w.-]+|[\da-f]*:[\da-f]*:[\da-f:.]*)$/i,
    'must be a name such as smtp.example.com, without a port or ://',
  ),
  port: z.number().int().min(1).max(65_535),
  security: MailSecurity,
  user: blankable(line(254)),
  password: blankable(z.string().max(1000)).describe('If it is left out, the saved one stays.'),
  senderAddress: MailAddress,
  senderName: blankable(line(100)),
  sendOnIssue: z.boolean().default(false).describe('Mails each pass that the desk issues.'),
})
export type MailSettingsChange = z.infer<typeof MailSettingsChange>

const MailSettings = MailSettingsChange.omit({ password: true }).extend({ hasPassword: z.boolean() })
export type MailSettings = z.infer<typeof MailSettings>

export const MailSetup = z.object({ settings: MailSettings.optional() })
export type MailSetup = z.infer<typeof MailSetup>

export const MailState = z.enum(['waiting', 'sent', 'failed'])
export type MailState = z.infer<typeof MailState>

export const OutboxQuery = Page.extend({
  state: MailState.default('waiting'),
  limit: z.coerce.number().int().min(1).max(500).default(50),
})

/** Why the mail server takes no mail, or not this one. */
export const SMTP_PROBLEMS = [
  'host_not_found',
  'connection_refused',
  'no_answer',
  'tls_mismatch',
  'starttls_missing',
  'certificate_untrusted',
  'login_refused',
  'login_needed',
  'sender_refused',
  'server_busy',
  'deferred',
  'recipient_refused',
  'message_refused',
] as const

/** Why no mail can be written for a pass. */
export const PASS_PROBLEMS = [
  'mail_not_set_up',
  'no_address',
  'pass_revoked',
  'pass_refunded',
  'guest_erased',
  'no_wallet_link',
  'no_public_url',
] as const

const MailProblem = z.object({
  code: z.enum([...SMTP_PROBLEMS, ...PASS_PROBLEMS, 'storage_error', 'internal_error']),
  message: z.string(),
})
export type MailProblem = z.infer<typeof MailProblem>

export const PassMail = z.object({
  available: z.boolean().describe('Whether the venue has a mail server.'),
  state: z.enum([...MailState.options, 'unsent']),
  at: z.string().optional(),
  problem: MailProblem.optional(),
})
export type PassMail = z.infer<typeof PassMail>

const OutboxItem = z.object({
  id: z.string(),
  passId: z.string(),
  name: z.string().optional(),
  email: z.string().optional(),
  state: MailState,
  attempts: z.number(),
  at: z.string(),
  problem: MailProblem.optional(),
})
export type OutboxItem = z.infer<typeof OutboxItem>

export const OutboxPage = z.object({
  counts: z.record(MailState, z.number()),
  hold: MailProblem.extend({ until: z.string() }).optional().describe('Why nothing goes out at present.'),
  items: z.array(OutboxItem),
})
export type OutboxPage = z.infer<typeof OutboxPage>

export const EventMailing = z.object({ queued: z.number(), withoutAddress: z.number() })
export type EventMailing = z.infer<typeof EventMailing>

export const MailProgress = z.object({
  available: PassMail.shape.available,
  sent: z.number(),
  waiting: z.number().describe("In this computer's outbox."),
  unsent: z.number().describe('Those with an address that are neither sent nor waiting. Failed ones count.'),
  withoutAddress: z.number(),
})
export type MailProgress = z.infer<typeof MailProgress>
