import { setImmediate as letTheDoorRun } from 'node:timers/promises'
import { MailAddress, type MailProgress } from '../../../shared/tickets/mail.ts'
import { passSlices } from '../../passes/pass-slices.ts'
import { IS_VOID } from '../../passes/refunds.ts'
import type { Store } from '../../store/store.ts'
import { MAIL_JOB } from './waiting-elsewhere.ts'

const ROWS_AT_ONCE = 500
const stateOf = (column: string): string =>
  `(SELECT ${column} FROM pass_states s WHERE s.tenant = passes.tenant AND s.id = passes.id)`
const STATE = `CASE
  WHEN ${IS_VOID} OR name = '' THEN NULL
  WHEN EXISTS (SELECT 1 FROM sent_passes
    WHERE pass_id = passes.id AND generation = coalesce(${stateOf('generation')}, 0)) THEN 'sent'
  WHEN EXISTS (SELECT 1 FROM outbox INDEXED BY outbox_by_subject
    WHERE subject = passes.id AND kind = '${MAIL_JOB}' AND state = 'waiting') THEN 'waiting'
  ELSE 'unsent' END AS state`

interface Row {
  email: string | null
  state: 'sent' | 'waiting' | 'unsent' | null
}

/** Unlike a dry run, this asks no other computer, and makes one query for many passes. */
export async function countMailed(
  store: Store,
  tenant: string,
  eventId: string,
): Promise<Omit<MailProgress, 'available'>> {
  const counts = { sent: 0, waiting: 0, unsent: 0, withoutAddress: 0 }
  for (const slice of passSlices<Row>(store, { tenant, eventId }, ROWS_AT_ONCE, ['email', STATE])) {
    for (const { email, state } of slice) {
      if (state === 'unsent' && !(email && MailAddress.safeParse(email).success)) counts.withoutAddress++
      else if (state) counts[state]++
    }
    await letTheDoorRun()
  }
  return counts
}
