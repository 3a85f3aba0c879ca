import type { Principal } from '../../shared/access/access.ts'
import type { AuditEntry } from '../../shared/access/audit.ts'
import { type Clock, toIso } from '../../shared/base/clock.ts'
import type { Scope } from '../base/http.ts'
import { REPLAYED_HEADER } from '../base/idempotency-key.ts'
import { isObject } from '../base/json.ts'
import type { Recorder } from '../store/journal.ts'
import type { Storage } from '../store/storage.ts'
import { isStorageFault, type Store } from '../store/store.ts'

export type Deed = Pick<AuditEntry, 'action' | 'subject' | 'label' | 'detail' | 'remark'>
type Logged = Omit<AuditEntry, 'cursor' | 'remark'>

interface Row {
  stamp: string
  entry: string
  remark: string | null
}

/** Who did what. */
export class Audit {
  readonly #store: Store
  readonly #clock: Clock
  readonly #record: Recorder<Logged, string>

  constructor({ store, journal, clock }: Storage) {
    this.#store = store
    this.#clock = clock
    this.#record = journal.define('audit.logged', ({ tenant, body, personal }, stamp) => {
      const sql = 'INSERT INTO audit_log VALUES (?, ?, ?, ?, ?)'
      store.run(sql, tenant, stamp, body.subject ?? null, JSON.stringify(body), personal?.data ?? null)
    })
    journal.erasing.listen((subject) =>
      store.run('UPDATE audit_log SET remark = NULL WHERE subject = ? AND remark IS NOT NULL', subject),
    )
  }

  record({ tenant, kind, id, name }: Principal, { remark, ...deed }: Deed, at = this.#clock()): void {
    const personal = remark && deed.subject ? { subject: deed.subject, data: remark } : undefined
    this.#record(tenant, { at: toIso(at), actor: { kind, id, name }, ...deed }, personal)
  }

  /** Does the work and logs it in one transaction, so that neither happens without the other. */
  during<Result extends { id: string }>(principal: Principal, action: string, work: () => Result): Result {
    return this.#store.transaction(() => {
      const result = work()
      this.record(principal, { action, subject: result.id })
      return result
    })
  }

  newest(tenant: string, limit: number, before = '~', topics?: readonly string[]): AuditEntry[] {
    const read = (source: string, ...topic: string[]): Row[] =>
      this.#store.all<Row>(
        `SELECT stamp, entry, remark FROM ${source} tenant = ? AND stamp < ? ORDER BY stamp DESC LIMIT ?`,
        ...topic,
        tenant,
        before,
        limit,
      )
    // Each topic is read from the index by itself, so that a rare one needs no scan of the whole log.
    const rows = topics
      ? topics.flatMap((topic) => read('audit_log INDEXED BY audit_log_by_topic WHERE topic = ? AND', topic))
      : read('audit_log WHERE')
    return rows
      .sort((a, b) => (a.stamp < b.stamp ? 1 : -1))
      .slice(0, limit)
      .map(({ stamp, entry, remark }) => ({
        ...(JSON.parse(entry) as Logged),
        cursor: stamp,
        remark: remark ?? undefined,
      }))
  }
}

/** Logs every change that succeeds in the scope, so that a new route is audited unless it says otherwise. */
export function auditRoutes(scope: Scope, audit: Audit): void {
  scope.addHook('onSend', async ({ method, routeOptions, principal, params }, reply) => {
    const { audit: action = method !== 'GET' && `${method} ${routeOptions.url}` } = routeOptions.config
    if (!action || reply.statusCode >= 300 || reply.hasHeader(REPLAYED_HEADER)) return
    try {
      audit.record(principal, {
        action,
        subject: isObject(params) && params.id ? String(params.id) : undefined,
      })
    } catch (error) {
      // The change has been made, so its answer must go out. A full disk must not withhold the fallback list either.
      if (!isStorageFault(error)) throw error
    }
  })
}
