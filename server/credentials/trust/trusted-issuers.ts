import { type Clock, HOUR, MINUTE, toIso } from '../../../shared/base/clock.ts'
import type {
  NewTrustedIssuer,
  TrustedIssuer,
  TrustedIssuerState,
} from '../../../shared/credentials/trust.ts'
import { ApiError } from '../../base/errors.ts'
import type { Outbound } from '../../base/outbound.ts'
import { newId } from '../../base/random.ts'
import { Records } from '../../store/records.ts'
import type { Storage } from '../../store/storage.ts'
import { hostsIn, resolveIssuer } from './resolve.ts'

const REFRESH_EVERY = 6 * HOUR
const RETRY_AFTER = 10 * MINUTE

type Refresh = Pick<TrustedIssuerState, 'refreshedAt' | 'refreshError'> & { nextAt: number }

export function allowedHostsOf(issuer: TrustedIssuer): string[] {
  return [...issuer.allowedHosts, ...hostsIn(issuer.refreshFrom ?? {}, issuer.statusLists)]
}

/** The other issuers whose credentials may open a door. Their keys are kept, so that no decision needs a network. */
export class TrustedIssuers {
  readonly records: Records<TrustedIssuer>
  readonly #clock: Clock
  readonly #outbound: Outbound
  readonly #refreshes = new Map<string, Refresh>()
  /** No issuer is due for a refresh before this time, so the timer need not read them. */
  #nextDueAt = 0

  constructor(storage: Storage, outbound: Outbound) {
    this.records = new Records<TrustedIssuer>(storage, 'trusted-issuer', {}, 'fields')
    this.#clock = storage.clock
    this.#outbound = outbound
    this.records.changed.listen(() => (this.#nextDueAt = 0))
  }

  /** Adding an issuer that is already trusted updates it. */
  async add(tenant: string, given: NewTrustedIssuer): Promise<TrustedIssuer> {
    const resolved = await resolveIssuer(given, this.#outbound, given.allowedHosts)
    if (given.fingerprint && given.fingerprint !== resolved.fingerprint) {
      throw new ApiError(
        409,
        'issuer_changed',
        "The issuer's keys have changed since the preview. Look again.",
      )
    }
    const known = this.records
      .list(tenant)
      .find(({ fingerprint, issuer }) => fingerprint === resolved.fingerprint && issuer === resolved.issuer)
    const id = known?.id ?? newId()
    if (resolved.refreshFrom) this.#refreshed(id)
    return this.records.save(tenant, {
      ...resolved,
      id,
      name: given.name ?? known?.name ?? (resolved.anchor?.subject || resolved.issuer || id).slice(0, 100),
      statusLists: [...new Set([...(known?.statusLists ?? []), ...(given.statusLists ?? [])])],
      allowedHosts: given.allowedHosts ?? known?.allowedHosts ?? [],
      memberOf: given.memberOf ?? known?.memberOf ?? [],
    })
  }

  describe(issuer: TrustedIssuer): TrustedIssuerState {
    const { refreshedAt, refreshError } = this.#refreshes.get(issuer.id) ?? {}
    return { ...issuer, refreshedAt, refreshError }
  }

  /** Refreshes the tenant's issuers or, without a tenant, all that are due. A failure keeps the last good keys. */
  async refresh(tenant?: string): Promise<void> {
    const now = this.#clock()
    if (!tenant && now < this.#nextDueAt) return
    const dueAt = ({ id }: TrustedIssuer): number => this.#refreshes.get(id)?.nextAt ?? 0
    const all = this.records.ofEveryTenant().filter(({ value }) => value.refreshFrom)
    const refreshing = all
      .filter((one) => (tenant ? one.tenant === tenant : dueAt(one.value) <= now))
      .map((one) => this.#refresh(one.tenant, one.value))
    this.#nextDueAt = Math.min(...all.map(({ value }) => dueAt(value)))
    await Promise.all(refreshing)
  }

  async #refresh(tenant: string, { id, refreshFrom, allowedHosts }: TrustedIssuer): Promise<void> {
    if (!refreshFrom) return
    const attempt = { ...this.#refreshes.get(id), nextAt: this.#clock() + RETRY_AFTER }
    this.#refreshes.set(id, attempt)
    try {
      const { keys, fingerprint } = await resolveIssuer(refreshFrom, this.#outbound, allowedHosts)
      if (this.records.get(tenant, id).fingerprint !== fingerprint)
        this.records.update(tenant, id, { keys, fingerprint })
      this.#refreshed(id)
    } catch (error) {
      if (!(error instanceof ApiError)) throw error
      this.#refreshes.set(id, { ...attempt, refreshError: { code: error.code, message: error.message } })
    }
  }

  #refreshed(id: string): void {
    this.#refreshes.set(id, { refreshedAt: toIso(this.#clock()), nextAt: this.#clock() + REFRESH_EVERY })
  }
}
