import { z } from 'zod'
import { blankable, line, Page } from '../base/fields.ts'
import { mark, StaffAction } from './verdict.ts'

export const AnomalyKind = z
  .enum(['double_entry', 'revoked_entry', 'suspended_entry', 'replaced_entry'])
  .describe(
    '`double_entry`: a pass came in more often than its door allows. The others: it came in although another computer had revoked, suspended or reissued it.',
  )
export type AnomalyKind = z.infer<typeof AnomalyKind>

/** The computer at which something was done, and the time on its clock. */
const AtKiosk = z.object({ at: z.string(), kiosk: z.string(), kioskName: z.string() })
export type AtKiosk = z.infer<typeof AtKiosk>

const AnomalousEntry = AtKiosk.extend({
  verdictId: z.string(),
  lockId: z.string(),
  lockName: z.string().describe('Empty if the door has been removed.'),
  alone: z.boolean(),
  phone: mark('A phone decided it alone. `kiosk` and `kioskName` are then its id and name.'),
  undone: StaffAction.optional(),
})
export type AnomalousEntry = z.infer<typeof AnomalousEntry>

/** An entry that a door allowed only because it was out of contact with the other computers. */
export const Anomaly = z.object({
  id: z.string(),
  kind: AnomalyKind,
  eventId: z.string(),
  pass: z.object({ id: z.string(), name: z.string().describe('Empty once the guest has been erased.') }),
  entries: z
    .array(AnomalousEntry)
    .describe(
      'A double entry has two: the one that the door had not heard of, then the one too many. Other kinds have one.',
    ),
  change: AtKiosk.optional().describe(
    'The revocation, suspension or reissue that the door had not heard of.',
  ),
  mayBeReentry: mark(
    'An exit lies between the two entries, so the second is a re-entry if the clocks were right.',
  ),
  seen: StaffAction.extend({ remark: z.string().optional() }).optional(),
})
export type Anomaly = z.infer<typeof Anomaly>

export const AnomalyCount = z.object({ total: z.number(), unseen: z.number() })
export type AnomalyCount = z.infer<typeof AnomalyCount>

export const AnomalyPage = AnomalyCount.extend({
  items: z.array(Anomaly),
  next: z.string().optional().describe('The `before` of the next page, if there is one.'),
})
export type AnomalyPage = z.infer<typeof AnomalyPage>

export const AnomalyQuery = Page.extend({
  eventId: blankable(z.string().max(200)),
  passId: blankable(z.string().max(200)),
  before: blankable(z.string().max(200)),
})
export type AnomalyQuery = z.infer<typeof AnomalyQuery>

export const MAX_REMARK_LENGTH = 500

export const Seen = z.object({ remark: blankable(line(MAX_REMARK_LENGTH)) })
