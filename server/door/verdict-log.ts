import type { Verdict } from '../../shared/verdict.ts'
import { toIso } from '../base/clock.ts'
import type { GuestList } from '../passes/guest-list.ts'
import type { Recorder } from '../store/journal.ts'
import type { Storage } from '../store/storage.ts'
import type { Store } from '../store/store.ts'
import type { History, Passage } from './decide.ts'

/** A verdict as it is journaled. It names the pass and not the guest, so it holds no personal data. */
export interface LoggedVerdict extends Omit<Verdict, 'at' | 'pass'> {
  at: number
  passId?: string
  scanId?: string
}

type Row = Pick<Verdict, 'id' | 'decision' | 'reason' | 'direction'> & {
  lock_id: string
  at: number
  pass_id: string | null
  details: string
}

export class VerdictLog {
  readonly record: Recorder<LoggedVerdict>
  readonly #store: Store
  readonly #guestList: GuestList

  constructor({ store, journal }: Storage, guestList: GuestList) {
    this.#store = store
    this.#guestList = guestList
    this.record = journal.define('verdict.given', ({ tenant, body }, stamp) => {
      const { id, lockId, at, reason, decision, direction, passId = null, scanId = null, ...details } = body
      store.run(
        `INSERT INTO verdicts (lock_id, stamp, id, tenant, at, reason, decision, direction, pass_id, scan_id, details)
         VALUES (@lockId, @stamp, @id, @tenant, @at, @reason, @decision, @direction, @passId, @scanId, @details)`,
        {
          lockId,
          stamp,
          id,
          tenant,
          at,
          reason,
          decision,
          direction,
          passId,
          scanId,
          details: JSON.stringify(details),
        },
      )
    })
  }

  historyOf(tenant: string, passId: string): History {
    const passages = this.#store.all<Passage>(
      `SELECT at, lock_id AS lockId, direction FROM verdicts
       WHERE pass_id = ? AND decision = 'admit' AND tenant = ? ORDER BY stamp`,
      passId,
      tenant,
    )
    return { passages }
  }

  ofScan(tenant: string, lockId: string, scanId: string): Verdict | undefined {
    const row = this.#store.get<Row>(
      'SELECT * FROM verdicts INDEXED BY verdicts_by_scan WHERE scan_id = ? AND lock_id = ? AND tenant = ?',
      scanId,
      lockId,
      tenant,
    )
    return row && this.#fromRow(tenant, row)
  }

  newest(tenant: string, lockId: string, limit: number): Verdict[] {
    return this.#store
      .all<Row>(
        'SELECT * FROM verdicts WHERE lock_id = ? AND tenant = ? ORDER BY stamp DESC LIMIT ?',
        lockId,
        tenant,
        limit,
      )
      .map((row) => this.#fromRow(tenant, row))
  }

  describe(tenant: string, { at, passId, scanId, ...verdict }: LoggedVerdict): Verdict {
    if (!passId) return { ...verdict, at: toIso(at) }
    const { name = '', tier } = this.#guestList.find(tenant, passId) ?? {}
    return { ...verdict, at: toIso(at), pass: { id: passId, name, tier } }
  }

  #fromRow(tenant: string, { id, at, decision, reason, direction, ...row }: Row): Verdict {
    const details = JSON.parse(row.details) as Partial<LoggedVerdict>
    const passId = row.pass_id ?? undefined
    return this.describe(tenant, {
      id,
      at,
      lockId: row.lock_id,
      decision,
      reason,
      direction,
      passId,
      ...details,
    })
  }
}
