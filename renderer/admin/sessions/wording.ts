import type { Exchange } from '../../../shared/issuer/exchanges.ts'
import { holderIn } from '../../../shared/members/holder.ts'
import { m } from '../../ui/paraglide/messages.js'
import { clockTime, localTimeZone } from '../../ui/time.ts'

export const STATUSES = {
  active: { label: m.sessions_status_active, tone: 'warning' },
  fetched: { label: m.sessions_status_fetched, tone: 'warning' },
  completed: { label: m.sessions_status_completed, tone: 'success' },
  failed: { label: m.sessions_status_failed, tone: 'error' },
  expired: { label: m.sessions_status_expired, tone: 'error' },
} as const

const EVENTS: Record<string, () => string> = {
  credential_accepted: m.sessions_event_accepted,
  credential_failure: m.sessions_event_failure,
  credential_deleted: m.sessions_event_deleted,
}

export const eventText = (event: string): string => EVENTS[event]?.() ?? event
export const timeText = (at: string): string => clockTime(at, localTimeZone())
export const kindText = ({ kind }: Exchange): string =>
  kind === 'issuance' ? m.sessions_kind_issuance() : m.sessions_kind_presentation()

export const isOpen = ({ status }: Exchange): boolean => status === 'active' || status === 'fetched'

export function nameOf({ id, credentialPayload, requestId }: Exchange): string {
  return credentialPayload?.credentialConfigurationIds.join(', ') ?? requestId ?? id
}

/** Whom an offer is for, or who presented. */
export function holderOf({ credentialPayload, credentials = [] }: Exchange): string | undefined {
  const claims = [
    ...Object.values(credentialPayload?.values ?? {}),
    ...credentials.map(({ values }) => values),
  ]
  return claims.map((one) => holderIn(one).name).find(Boolean)
}
