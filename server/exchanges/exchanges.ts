import { randomUUID } from 'node:crypto'
import { type Clock, DAY, toIso } from '../../shared/base/clock.ts'
import type { Exchange, ExchangeStatus } from '../../shared/issuer/exchanges.ts'
import { notFound } from '../base/errors.ts'
import { Signal } from '../base/signal.ts'
import type { Storage } from '../store/storage.ts'
import type { Store } from '../store/store.ts'
import type { SealedJson } from '../store/vault/sealed-json.ts'
import type { Vault } from '../store/vault/vault.ts'

/** How long an exchange, with the claims in it, is kept once it can no longer be taken up. */
const KEPT = 7 * DAY
const PRUNE_SLICE = 200

type Details = Omit<Exchange, 'id' | 'tenantId' | 'kind' | 'status' | 'createdAt' | 'expiresAt'>

interface Row extends Pick<Exchange, 'id' | 'kind' | 'status'> {
  tenant: string
  created_at: number
  expires_at: number
  details: string
}

export interface ExchangeFilter {
  kind?: Exchange['kind']
  limit: number
  offset: number
}

export function isOpen({ status }: Exchange): boolean {
  return status === 'active' || status === 'fetched'
}

/** An exchange stays on the kiosk that started it, and is not journaled. Its details and webhook are sealed. */
export class Exchanges {
  /** Emits inside the transaction that expires or removes one, so that its offer or request ends with it. */
  readonly ending = new Signal<{ tenant: string; id: string }>()
  readonly #store: Store
  readonly #clock: Clock
  readonly #vault: Vault
  readonly #json: SealedJson

  constructor({ store, clock, journal }: Storage, vault: Vault) {
    this.#vault = vault
    this.#json = journal.json
    this.#store = store
    this.#clock = clock
  }

  open(
    tenant: string,
    kind: Exchange['kind'],
    lifetime: number,
    details: Partial<Details>,
    id: string = randomUUID(),
  ): Exchange {
    const now = Math.floor(this.#clock())
    const text = this.#vault.seal(JSON.stringify({ notifications: [], ...details }))
    const sql = "INSERT INTO exchanges VALUES (?, ?, ?, 'active', ?, ?, ?)"
    this.#store.run(sql, id, tenant, kind, now, now + lifetime, text)
    return this.get(tenant, id)
  }

  find(tenant: string, id: string): Exchange | undefined {
    const row = this.#row(tenant, id)
    return row && this.#describe(row)
  }

  get(tenant: string, id: string): Exchange {
    const exchange = this.find(tenant, id)
    if (!exchange) throw notFound('session')
    return exchange
  }

  /** Newest first. */
  list(tenant: string, { kind, limit, offset }: ExchangeFilter): Exchange[] {
    return this.#store
      .all<Row>(
        `SELECT * FROM exchanges WHERE tenant = @tenant AND (@kind IS NULL OR kind = @kind)
         ORDER BY created_at DESC, rowid DESC LIMIT @limit OFFSET @offset`,
        { tenant, kind: kind ?? null, limit, offset },
      )
      .map((row) => this.#describe(row))
  }

  /** Does nothing to one that has been removed meanwhile. */
  update(
    tenant: string,
    id: string,
    { status, ...change }: Partial<Details> & { status?: ExchangeStatus },
  ): void {
    const row = this.#row(tenant, id)
    if (!row) return
    const details = this.#vault.seal(
      JSON.stringify({ ...(this.#json.parse(row.details) as Details), ...change }),
    )
    this.#store.run(
      'UPDATE exchanges SET status = ?, details = ? WHERE id = ?',
      status ?? row.status,
      details,
      id,
    )
  }

  extend(tenant: string, id: string, until: number): void {
    const sql = 'UPDATE exchanges SET expires_at = ? WHERE id = ? AND tenant = ?'
    this.#store.run(sql, Math.floor(until), id, tenant)
  }

  expire(tenant: string, id: string): Exchange {
    return this.#store.transaction(() => {
      if (isOpen(this.get(tenant, id))) this.update(tenant, id, { status: 'expired' })
      this.ending.emit({ tenant, id })
      return this.get(tenant, id)
    })
  }

  remove(tenant: string, id: string): void {
    this.#store.transaction(() => {
      if (this.#store.run('DELETE FROM exchanges WHERE id = ? AND tenant = ?', id, tenant) === 0)
        throw notFound('session')
      this.ending.emit({ tenant, id })
    })
  }

  /** Removes a slice of the old ones, and says whether there may be more. */
  prune(): boolean {
    const sql = 'SELECT id, tenant FROM exchanges WHERE expires_at < ? LIMIT ?'
    const old = this.#store.all<Pick<Row, 'id' | 'tenant'>>(sql, this.#clock() - KEPT, PRUNE_SLICE)
    if (old.length > 0)
      this.#store.transaction(() => old.forEach(({ tenant, id }) => this.remove(tenant, id)))
    return old.length === PRUNE_SLICE
  }

  #row(tenant: string, id: string): Row | undefined {
    return this.#store.get<Row>('SELECT * FROM exchanges WHERE id = ? AND tenant = ?', id, tenant)
  }

  #describe({ id, tenant, kind, status, created_at, expires_at, details }: Row): Exchange {
    const exchange = {
      id,
      tenantId: tenant,
      kind,
      status,
      createdAt: toIso(created_at),
      expiresAt: toIso(expires_at),
      ...(this.#json.parse(details) as Details),
    }
    return isOpen(exchange) && this.#clock() >= expires_at ? { ...exchange, status: 'expired' } : exchange
  }
}
