import { z } from 'zod'
import type { ErrorCode } from '../api/errors.ts'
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
  /** Left out, the saved one stays. */
  password: blankable(z.string().max(1000)),
  senderAddress: MailAddress,
  senderName: blankable(line(100)),
  sendOnIssue: z.boolean().default(false),
})
export type MailSettingsChange = z.infer<typeof MailSettingsChange>

export type MailSettings = Omit<MailSettingsChange, 'password'> & { hasPassword: boolean }

export interface MailSetup {
  settings?: MailSettings
}

export const MailState = z.enum(['waiting', 'sent', 'failed'])
export type MailState = z.infer<typeof MailState>

export const OutboxQuery = Page.extend({
  state: MailState.default('waiting'),
  limit: z.coerce.number().int().min(1).max(500).default(50),
})

export interface MailProblem {
  code: ErrorCode
  message: string
}

export interface PassMail {
  /** Whether the venue has a mail server. */
  available: boolean
  state: MailState | 'unsent'
  at?: string
  problem?: MailProblem
}

export interface OutboxItem {
  id: string
  passId: string
  name?: string
  email?: string
  state: MailState
  attempts: number
  at: string
  problem?: MailProblem
}

export interface OutboxPage {
  counts: Record<MailState, number>
  /** Why nothing goes out at present. */
  hold?: MailProblem & { until: string }
  items: OutboxItem[]
}

export interface EventMailing {
  queued: number
  withoutAddress: number
}
