import type { StatusChange } from '../../../shared/issuer/exchanges.ts'
import { ApiError, notFound } from '../../base/errors.ts'
import type { CardKeeping } from '../../exchanges/card-keeping.ts'
import type { Exchanges } from '../../exchanges/exchanges.ts'
import type { OwnStatusLists } from '../../status/own-lists.ts'
import { STATUS } from '../../status/token-status-list.ts'
import type { Store } from '../../store/store.ts'

export interface StatusParts {
  store: Store
  exchanges: Exchanges
  ownLists: OwnStatusLists
  cardKeeping: CardKeeping
}

/** All that stays of an exchange once it is removed. */
export function statusSubject(exchangeId: string, configurationId: string): string {
  return `session/${exchangeId}/${configurationId}`
}

/** Sets the status of what a session issued, and holds back what it has not issued yet. Returns how many were issued. */
export function setSessionStatus(
  { store, exchanges, ownLists, cardKeeping }: StatusParts,
  tenant: string,
  change: StatusChange,
): number {
  const { sessionId, credentialConfigurationId: only, status } = change
  const exchange = exchanges.find(tenant, sessionId)
  const own = ownLists.entriesUnder(tenant, statusSubject(sessionId, ''))
  // Another computer of the venue may have issued it.
  const shared = (cardKeeping.keeper?.issuedBy(tenant, sessionId) ?? []).flatMap(({ designId, entries }) =>
    entries.map((entry) => ({ ...entry, subject: statusSubject(sessionId, designId) })),
  )
  const entries = (own.length > 0 ? own : shared).filter(
    ({ subject }) => !only || subject === statusSubject(sessionId, only),
  )
  const offered =
    exchange?.credentialPayload?.credentialConfigurationIds.filter((id) => !only || id === only) ?? []
  if (entries.length === 0 && offered.length === 0)
    throw notFound(only ? 'credential in such a session' : 'issuance session')

  const isIssued = (id: string): boolean =>
    !!exchange?.notifications.some((one) => one.credentialConfigurationId === id)
  if (entries.length === 0 && offered.every(isIssued)) {
    throw new ApiError(
      409,
      'no_status',
      'What this session issued is on no status list: it had no statusManagement.',
    )
  }
  if (status === STATUS.suspended && entries.some(({ bits }) => bits === 1)) {
    throw new ApiError(
      409,
      'cannot_suspend',
      'Its status list was made with STATUS_BITS=1, which can only revoke.',
    )
  }
  const affected = offered.filter(
    (id) => !isIssued(id) || entries.some(({ subject }) => subject === statusSubject(sessionId, id)),
  )
  store.transaction(() => {
    if (entries.length > 0)
      ownLists.mark(tenant, { entries: entries.map(({ bits, ...entry }) => entry), status })
    const changed = Object.fromEntries(affected.map((id) => [id, status]))
    exchanges.update(tenant, sessionId, { credentialStatus: { ...exchange?.credentialStatus, ...changed } })
  })
  return entries.length
}
