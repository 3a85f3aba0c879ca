import { setTimeout as sleep } from 'node:timers/promises'
import { type Clock, HOUR, MINUTE, SECOND, toIso } from '../../../shared/base/clock.ts'
import type {
  NewTrustedIssuer,
  TrustedIssuer,
  TrustedIssuerState,
} from '../../../shared/credentials/trust.ts'
import { ApiError } from '../../base/errors.ts'
import type { Outbound } from '../../base/outbound.ts'
import { newId } from '../../base/random.ts'
import { RateLimiter } from '../../base/rate-limiter.ts'
import type { Storage } from '../../store/storage.ts'
import { IssuerRecords } from './issuer-records.ts'
import { hostsIn, resolveIssuer } from './resolve.ts'

const REFRESH_EVERY = 6 * HOUR
const RETRY_AFTER = 10 * MINUTE
/** How long a guest who would otherwise be refused waits for an answer from their issuer. */
export const GUESTS_WAIT = 1.5 * SECOND

type Refresh = Pick<TrustedIssuerState, 'refreshedAt' | 'refreshError'> & { nextAt: number }

export function allowedHostsOf(issuer: TrustedIssuer): string[] {
  return [...issuer.allowedHosts, ...hostsIn(issuer.refreshFrom ?? {}, issuer.statusLists)]
}

/** The other issuers whose credentials may open a door. Their keys are kept, so that a door needs no network. */
export class TrustedIssuers {
  readonly records: IssuerRecords
  readonly #clock: Clock
  readonly #outbound: Outbound
  readonly #refreshes = new Map<string, Refresh>()
  readonly #lookUps = new Map<string, Promise<void>>()
  readonly #lookUpLimit: RateLimiter
  /** No issuer is due for a refresh before this time, so the timer need not read them. */
  #nextDueAt = 0

  constructor(storage: Storage, outbound: Outbound) {
    this.records = new IssuerRecords(storage)
    this.#lookUpLimit = new RateLimiter(storage.clock, { burst: 4, perMinute: 12 })
    this.#clock = storage.clock
    this.#outbound = outbound
    this.records.changed.listen(() => (this.#nextDueAt = 0))
  }

  /** Adding an issuer that is already trusted updates it, and one that was removed comes back as it was. */
  async add(tenant: string, given: NewTrustedIssuer): Promise<TrustedIssuer> {
    const resolved = await resolveIssuer(given, this.#outbound, given.allowedHosts)
    if (given.fingerprint && given.fingerprint !== resolved.fingerprint) {
      throw new ApiError(
        409,
        'issuer_changed',
        "The issuer's keys have changed since the preview. Look again.",
      )
    }
    const known = this.records.knownAs(tenant, resolved)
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

  /**
   * Looks for new keys of the issuers that a signature may be from, and waits briefly. Anyone can send a bad
   * signature, so each issuer is asked only so often. Resolves to false if there is nobody to ask.
   */
  async lookForNewKeys(tenant: string, ids: string[]): Promise<boolean> {
    const asked = ids.flatMap((id) => {
      const issuer = this.records.findShared(tenant, id)
      if (issuer?.refreshFrom && !this.#lookUps.has(id) && this.#lookUpLimit.tryCharge(id)) {
        // A fault of the disk must not fail the decision. The timer's next refresh meets it again.
        const lookUp = this.#refresh(tenant, issuer, { keysOnly: true }).catch(() => undefined)
        this.#lookUps.set(
          id,
          lookUp.finally(() => this.#lookUps.delete(id)),
        )
      }
      return this.#lookUps.get(id) ?? []
    })
    if (asked.length > 0) await Promise.race([Promise.all(asked), sleep(GUESTS_WAIT, 0, { ref: false })])
    return asked.length > 0
  }

  async #refresh(
    tenant: string,
    { id, refreshFrom, allowedHosts }: TrustedIssuer,
    { keysOnly = false } = {},
  ): Promise<void> {
    if (!refreshFrom) return
    const attempt = { ...this.#refreshes.get(id), nextAt: this.#clock() + RETRY_AFTER }
    this.#refreshes.set(id, attempt)
    try {
      const found = await resolveIssuer(refreshFrom, this.#outbound, allowedHosts, { keysOnly })
      const kept = this.records.get(tenant, id)
      if (found.issuer !== kept.issuer)
        throw new ApiError(422, 'wrong_issuer', 'The address now leads to another issuer.')
      const { keys, fingerprint, publishedLists = kept.publishedLists } = found
      if (kept.fingerprint !== fingerprint || String(kept.publishedLists) !== String(publishedLists))
        this.records.update(tenant, id, { keys, fingerprint, publishedLists })
      // A look-up leaves the lists to the next refresh, which comes soon.
      this.#refreshed(id, keysOnly ? RETRY_AFTER : REFRESH_EVERY)
    } catch (error) {
      if (!(error instanceof ApiError)) throw error
      this.#refreshes.set(id, { ...attempt, refreshError: { code: error.code, message: error.message } })
    }
  }

  #refreshed(id: string, nextIn = REFRESH_EVERY): void {
    this.#refreshes.set(id, { refreshedAt: toIso(this.#clock()), nextAt: this.#clock() + nextIn })
    this.#nextDueAt = Math.min(this.#nextDueAt, this.#clock() + nextIn)
  }
}
