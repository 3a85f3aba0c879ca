import { toIso } from '../../shared/base/clock.ts'
import type { Delivery, DeliveryQuery } from '../../shared/issuer/webhooks.ts'
import type { Job } from '../store/outbox-jobs.ts'
import type { Storage } from '../store/storage.ts'
import type { Call } from './sender.ts'

export const JOB_KIND = 'webhook'
/** A report counts as at least this many bytes, so that one limit bounds both the number and the size of reports. */
const MIN_WEIGHT = 1000
export const MAX_BACKLOG = 100_000 * MIN_WEIGHT

export interface NewDelivery extends Call {
  host: string
  subject?: string
  sealedWebhook?: string
}

export interface StoredDelivery {
  type: string
  createdAt: number
  sealedWebhook: string | null
  /** It is null once the content has been dropped. */
  body: string | null
}

interface LogRow extends Pick<Job, 'state' | 'reason' | 'dueAt' | 'changedAt' | 'destination'> {
  id: string
  type: string
  host: string
  attempts: number
  lastStatus: number | null
  createdAt: number
  hasBody: number
}

const COLUMNS = `delivery.id, type, host, delivery.attempts, last_status AS lastStatus, created_at AS createdAt,
  body IS NOT NULL AS hasBody, state, reason, destination, due_at AS dueAt, changed_at AS changedAt`

/** Stores what each outbox job is to send, and the result. */
export class Deliveries {
  readonly #storage: Storage

  constructor(storage: Storage) {
    this.#storage = storage
  }

  /** Returns false if the backlog is full. The delivery is then logged, but its content is not kept. */
  add(tenant: string, { id, type, host, body, subject, sealedWebhook }: NewDelivery): boolean {
    const { store, clock } = this.#storage
    const weight = Math.max(Buffer.byteLength(body) + (sealedWebhook?.length ?? 0), MIN_WEIGHT)
    const sql = 'SELECT weight FROM webhook_backlogs WHERE tenant = ? AND type = ?'
    const fits = (store.get<{ weight: number }>(sql, tenant, type)?.weight ?? 0) + weight <= MAX_BACKLOG
    store.run(
      `INSERT INTO webhook_deliveries (id, tenant, type, host, created_at, weight, subject, sealed_webhook, body)
       VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)`,
      ...[id, tenant, type, host, Math.floor(clock()), weight],
      ...(fits ? [subject ?? null, sealedWebhook ?? null, body] : [null, null, null]),
    )
    return fits
  }

  find(tenant: string, id: string): StoredDelivery | undefined {
    return this.#storage.store.get(
      `SELECT type, created_at AS createdAt, sealed_webhook AS sealedWebhook, body FROM webhook_deliveries
       WHERE id = ? AND tenant = ?`,
      id,
      tenant,
    )
  }

  noteAttempt(id: string, host: string, status: number | undefined): void {
    const sql =
      'UPDATE webhook_deliveries SET attempts = attempts + 1, host = ?, last_status = ? WHERE id = ?'
    this.#storage.store.run(sql, host, status ?? null, id)
  }

  dropContent(id: string): void {
    const sql =
      'UPDATE webhook_deliveries SET body = NULL, sealed_webhook = NULL, subject = NULL WHERE id = ?'
    this.#storage.store.run(sql, id)
  }

  about(subject: string): { id: string; tenant: string }[] {
    return this.#storage.store.all('SELECT id, tenant FROM webhook_deliveries WHERE subject = ?', subject)
  }

  /** Lists the newest first. Filtered by state, it lists the last changed first. */
  log(
    tenant: string,
    { state, limit }: DeliveryQuery,
    heldUntil: (destination: string) => number,
  ): Delivery[] {
    const { store } = this.#storage
    const rows = state
      ? store.all<LogRow>(
          `SELECT ${COLUMNS} FROM outbox CROSS JOIN webhook_deliveries AS delivery ON delivery.id = outbox.subject
           WHERE kind = ? AND outbox.tenant = ? AND state = ? ORDER BY changed_at DESC LIMIT ?`,
          ...[JOB_KIND, tenant, state, limit],
        )
      : store.all<LogRow>(
          `SELECT ${COLUMNS} FROM webhook_deliveries AS delivery
           CROSS JOIN outbox INDEXED BY outbox_by_subject ON outbox.subject = delivery.id AND kind = ?
           WHERE delivery.tenant = ? ORDER BY delivery.rowid DESC LIMIT ?`,
          ...[JOB_KIND, tenant, limit],
        )
    return rows.map(({ destination, dueAt, hasBody, ...row }) => ({
      ...row,
      lastStatus: row.lastStatus ?? undefined,
      reason: row.reason ?? undefined,
      createdAt: toIso(row.createdAt),
      changedAt: toIso(row.changedAt),
      nextAttemptAt: row.state === 'waiting' ? toIso(Math.max(dueAt, heldUntil(destination))) : undefined,
      canRetry: hasBody === 1,
    }))
  }
}
