import { type Clock, HOUR, MINUTE, SECOND, toIso } from '../../../shared/base/clock.ts'
import type { TrustedIssuer } from '../../../shared/credentials/trust.ts'
import { ApiError } from '../../base/errors.ts'
import type { Outbound } from '../../base/outbound.ts'
import { allowedHostsOf, type TrustedIssuers } from '../../credentials/trust/trusted-issuers.ts'
import type { Store } from '../../store/store.ts'
import type { KeptCopies, ListRow } from './kept-copies.ts'
import { listFault } from './list-token.ts'

const DEFAULT_TTL = 5 * MINUTE
const SHORTEST_TTL = 2 * SECOND
const MAX_TTL = HOUR
const FIRST_RETRY = 5 * SECOND
const MAX_RETRY = 10 * MINUTE
const AT_ONCE = 8

interface Parts {
  store: Store
  clock: Clock
  outbound: Outbound
  keptLists: KeptCopies
  trustedIssuers: TrustedIssuers
  /** The shortest list age that any door allows. Lists are fetched at least twice in that time, whatever their `ttl`. */
  shortestAgeAllowed(tenant: string): number
}

/** Keeps the kept lists fresh. Each list succeeds or fails by itself. */
export class ListSync {
  readonly #parts: Parts
  readonly #running = new Map<string, Promise<boolean>>()
  readonly #notBegun = new Map<string, Promise<boolean>>()

  constructor(parts: Parts) {
    this.#parts = parts
  }

  async syncDue(): Promise<void> {
    const waiting = this.#parts.keptLists.due().filter(({ id }) => !this.#running.has(id))
    await Promise.all(
      waiting.slice(0, Math.max(0, AT_ONCE - this.#running.size)).map(({ id }) => this.#sync(id)),
    )
  }

  /** Resolves when each list has been tried by a request that began after this call. */
  async syncAll(tenant: string): Promise<void> {
    const waiting = this.#parts.keptLists.all(tenant).values()
    const work = async (): Promise<void> => {
      for (const { id } of waiting) await this.#sync(id)
    }
    await Promise.all(Array.from({ length: AT_ONCE }, work))
  }

  /** Returns those of the lists that a request begun after this call has confirmed within `wait`. */
  async refresh(ids: string[], wait: number): Promise<Set<string>> {
    const fresh = new Set<string>()
    const tried = Promise.all(ids.map(async (id) => (await this.#sync(id)) && fresh.add(id)))
    let timer: NodeJS.Timeout | undefined
    const tooLate = new Promise((resolve) => (timer = setTimeout(resolve, wait)))
    await Promise.race([tried, tooLate]).finally(() => clearTimeout(timer))
    return fresh
  }

  async idle(): Promise<void> {
    await Promise.allSettled(this.#running.values())
  }

  /**
   * One after another for a list, so that a slow old answer cannot land after a new one. Callers share the next
   * request, and not the one under way, whose answer may be older than their question.
   */
  #sync(id: string): Promise<boolean> {
    const next = this.#notBegun.get(id)
    if (next) return next
    const run = (): Promise<boolean> => {
      this.#notBegun.delete(id)
      return this.#attempt(id)
    }
    const running = (this.#running.get(id) ?? Promise.resolve()).then(run, run).finally(() => {
      if (this.#running.get(id) === running) this.#running.delete(id)
    })
    this.#running.set(id, running)
    this.#notBegun.set(id, running)
    return running
  }

  async #attempt(id: string): Promise<boolean> {
    const { store, clock, keptLists, trustedIssuers } = this.#parts
    const list = keptLists.find(id)
    if (!list) return false
    const issuer = trustedIssuers.records.find(list.tenant, list.issuerId)
    if (!issuer) {
      keptLists.drop(id)
      return false
    }
    try {
      await this.#fetch(list, issuer)
      return true
    } catch (error) {
      if (!(error instanceof ApiError)) throw error
      store.run(
        'UPDATE kept_lists SET failures = failures + 1, last_error = ?, next_sync_at = ? WHERE id = ?',
        JSON.stringify({ code: error.code, message: error.message, at: toIso(clock()) }),
        Math.floor(clock() + Math.min(FIRST_RETRY * 2 ** list.failures, MAX_RETRY)),
        id,
      )
      return false
    }
  }

  async #fetch(list: ListRow, issuer: TrustedIssuer): Promise<void> {
    const { store, clock, outbound, keptLists } = this.#parts
    const address = keptLists.addressOf(list)
    if (!address) {
      store.run('UPDATE kept_lists SET next_sync_at = ? WHERE id = ?', Math.floor(clock() + MAX_TTL), list.id)
      return
    }
    const asked = JSON.parse(list.validators) as Record<string, string>
    const { status, headers, body } = await outbound.get(address, {
      headers: { accept: keptLists.mediaTypes, ...asked },
      maxBytes: keptLists.maxBytes,
      allowedHosts: allowedHostsOf(issuer),
    })
    const now = Math.floor(clock())
    let validators = asked
    if (status === 200) {
      await keptLists.accept(list, keptLists.textOf(body), now)
      const { etag, 'last-modified': modified } = headers
      // A date has whole seconds, so one this recent could hide a change in the same second.
      const isSettled = modified && Date.parse(headers.date ?? '') - Date.parse(modified) > SECOND
      validators = etag ? { 'if-none-match': etag } : isSettled ? { 'if-modified-since': modified } : {}
    } else if (Object.keys(asked).length === 0) {
      throw listFault('bad_status', 'The server answered 304 to a request that had no condition.')
    }
    const { ttl, expiresAt } = keptLists.find(list.id) ?? list
    const lifeLeft = (expiresAt ?? Infinity) - now
    if (lifeLeft <= 0) throw listFault('expired', 'The list has expired, and its issuer has no newer one.')
    const usableFor = Math.min(lifeLeft, this.#parts.shortestAgeAllowed(list.tenant))
    const wait = Math.max(SHORTEST_TTL, Math.min(ttl ?? DEFAULT_TTL, usableFor / 2, MAX_TTL))
    store.run(
      'UPDATE kept_lists SET confirmed_at = ?, validators = ?, failures = 0, last_error = NULL, next_sync_at = ? WHERE id = ?',
      now,
      JSON.stringify(validators),
      Math.floor(now + wait),
      list.id,
    )
  }
}
