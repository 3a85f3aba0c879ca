import type { Refund } from '../../shared/passes/refund.ts'
import { ApiError } from '../base/errors.ts'
import type { Recorder } from '../store/journal.ts'
import type { Storage } from '../store/storage.ts'
import type { Store } from '../store/store.ts'
import type { PassStates } from './pass-states.ts'

/** Whether a row of `passes` is revoked or refunded, in SQL. Such a pass is not mailed or printed. */
export const IS_VOID = `EXISTS (SELECT 1 FROM pass_states s LEFT JOIN import_statuses i ON i.id = s.id
  WHERE s.tenant = passes.tenant AND s.id = passes.id AND (status = 'revoked' OR status = 'suspended' AND refund NOT NULL))`

export function refundedError(): ApiError {
  return new ApiError(409, 'pass_refunded', 'This ticket has been refunded or cancelled.')
}

/** The statuses that imports give, and why. A refunded pass is one on hold that its source has taken back. */
export class Refunds {
  readonly #store: Store
  readonly #passStates: PassStates
  readonly #record: Recorder<{ id: string; statusStamp: string; refund?: Refund | null }>

  constructor({ store, journal }: Storage, passStates: PassStates) {
    this.#store = store
    this.#passStates = passStates
    this.#record = journal.define('pass.status-imported', ({ body: { id, statusStamp, refund } }, stamp) => {
      store.run(
        `INSERT INTO import_statuses (id, status_stamp) VALUES (?, ?)
         ON CONFLICT DO UPDATE SET status_stamp = max(status_stamp, excluded.status_stamp)`,
        id,
        statusStamp,
      )
      if (refund === undefined) return
      const sql =
        'UPDATE import_statuses SET refund = @refund, refund_stamp = @stamp WHERE id = @id AND @stamp > refund_stamp'
      store.run(sql, { id, stamp, refund: refund && JSON.stringify(refund) })
    })
  }

  of(tenant: string, id: string): Refund | undefined {
    const sql = 'SELECT refund FROM import_statuses WHERE id = ? AND refund NOT NULL'
    const row = this.#store.get<{ refund: string }>(sql, id)
    const isOnHold = row && this.#passStates.get(tenant, id).status === 'suspended'
    return isOnHold ? (JSON.parse(row.refund) as Refund) : undefined
  }

  /** Whether an import, and not staff, gave the pass its status. */
  isByImport(tenant: string, id: string): boolean {
    const sql = 'SELECT 1 FROM import_statuses WHERE id = ? AND status_stamp = ?'
    return !!this.#store.get(sql, id, this.#statusStamp(tenant, id))
  }

  /** Notes or clears a refund, and sets the status if one is given. */
  record(tenant: string, id: string, refund?: Refund | null, status?: 'valid' | 'suspended'): void {
    if (status) this.#passStates.setStatus(tenant, { id, status })
    this.#record(tenant, { id, statusStamp: status ? this.#statusStamp(tenant, id) : '', refund })
  }

  #statusStamp(tenant: string, id: string): string {
    const sql = 'SELECT status_stamp AS stamp FROM pass_states WHERE tenant = ? AND id = ?'
    return this.#store.get<{ stamp: string }>(sql, tenant, id)?.stamp ?? ''
  }
}
