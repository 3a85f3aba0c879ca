import type { Principal } from '../../../shared/access.ts'
import type {
  AnomalousEntry,
  Anomaly,
  AnomalyKind,
  AnomalyPage,
  AnomalyQuery,
  AtKiosk,
} from '../../../shared/anomalies.ts'
import type { Audit } from '../../access/audit.ts'
import { toIso } from '../../base/clock.ts'
import { notFound } from '../../base/errors.ts'
import type { Fleet } from '../../fleet/fleet.ts'
import type { GuestList } from '../../passes/guest-list.ts'
import type { PassStates } from '../../passes/pass-states.ts'
import { originOf, type Recorder } from '../../store/journal.ts'
import type { Storage } from '../../store/storage.ts'
import type { Locks } from '../locks.ts'
import { countAnomalies, selected } from './counts.ts'

interface Parts extends Storage {
  audit: Audit
  fleet: Fleet
  guestList: GuestList
  locks: Locks
  passStates: PassStates
}

interface Row {
  id: string
  tenant: string
  event_id: string
  pass_id: string
  kind: AnomalyKind
  position: string
  verdict_id: string
  rival_id: string | null
  stop_stamp: string | null
  may_be_reentry: number
  at: number | null
  by: string
  remark: string | null
}

interface EntryRow {
  verdictId: string
  lockId: string
  stamp: string
  at: number
  alone: number | null
  undoneAt: number | null
  by: string
}

const ENTRIES = `SELECT id AS verdictId, lock_id AS lockId, verdicts.stamp, verdicts.at, details ->> 'alone' AS alone,
    undone.at AS undoneAt, undone.by
  FROM verdicts LEFT JOIN undone_verdicts AS undone USING (id)
  WHERE pass_id = ? AND decision = 'admit' AND id IN (?, ?) ORDER BY verdicts.stamp`

/** Anomalies as staff read and mark them. */
export class Anomalies {
  readonly #parts: Parts
  /** The personal part is the remark. */
  readonly #mark: Recorder<{ id: string; passId: string; at: number; by: string }, string>

  constructor(parts: Parts) {
    this.#parts = parts
    const { store, journal } = parts
    this.#mark = journal.define('anomaly.seen', ({ body: { id, passId, at, by }, personal }, stamp) =>
      store.run(
        `INSERT INTO anomaly_marks VALUES (@id, @stamp, @passId, @at, @by, @remark)
         ON CONFLICT DO UPDATE SET stamp = @stamp, at = @at, by = @by, remark = @remark WHERE @stamp > stamp`,
        { id, stamp, passId, at, by, remark: personal?.data ?? null },
      ),
    )
    journal.erasing.listen((subject) =>
      store.run('UPDATE anomaly_marks SET remark = NULL WHERE pass_id = ?', subject),
    )
  }

  list(tenant: string, { limit, before, ...filter }: AnomalyQuery): AnomalyPage {
    const { store } = this.#parts
    const selection = { tenant, ...filter }
    const rows = store.all<Row>(
      `SELECT * ${selected(selection)} AND position < @before ORDER BY position DESC LIMIT @limit + 1`,
      { ...selection, limit, before: before ?? '~' },
    )
    return {
      items: rows.slice(0, limit).map((row) => this.#describe(row)),
      next: rows.length > limit ? rows[limit - 1]?.position : undefined,
      ...countAnomalies(store, selection),
    }
  }

  /** It stays in the list. A later mark replaces this one. */
  markSeen(principal: Principal, id: string, remark?: string): Anomaly {
    const { store, clock, audit } = this.#parts
    const { tenant, name: by } = principal
    const subject = this.#row(tenant, id).pass_id
    store.transaction(() => {
      const personal = remark ? { subject, data: remark } : undefined
      this.#mark(tenant, { id, passId: subject, at: clock(), by }, personal)
      audit.record(principal, { action: 'entry.reviewed', subject, remark })
    })
    return this.#describe(this.#row(tenant, id))
  }

  #row(tenant: string, id: string): Row {
    const row = this.#parts.store.get<Row>(
      'SELECT * FROM anomalies LEFT JOIN anomaly_marks USING (id, pass_id) WHERE id = ? AND tenant = ?',
      id,
      tenant,
    )
    if (!row) throw notFound('anomaly')
    return row
  }

  #describe(row: Row): Anomaly {
    const { store, guestList, passStates } = this.#parts
    const { id, kind, tenant, pass_id: passId, at, by, remark } = row
    const stop = passStates.stops(tenant, passId).find(({ stamp }) => stamp === row.stop_stamp)
    return {
      id,
      kind,
      eventId: row.event_id,
      pass: { id: passId, name: guestList.find(tenant, passId)?.name ?? '' },
      entries: store
        .all<EntryRow>(ENTRIES, passId, row.verdict_id, row.rival_id)
        .map((entry) => this.#entry(tenant, entry)),
      change: stop && this.#atKiosk(stop),
      mayBeReentry: row.may_be_reentry ? true : undefined,
      seen: at === null ? undefined : { at: toIso(at), by, remark: remark ?? undefined },
    }
  }

  #entry(tenant: string, row: EntryRow): AnomalousEntry {
    const { verdictId, lockId, alone, undoneAt, by } = row
    return {
      verdictId,
      ...this.#atKiosk(row),
      lockId,
      lockName: this.#parts.locks.find(tenant, lockId)?.name ?? '',
      alone: !!alone,
      undone: undoneAt === null ? undefined : { at: toIso(undoneAt), by },
    }
  }

  #atKiosk({ stamp, at }: { stamp: string; at: number }): AtKiosk {
    const kiosk = originOf(stamp)
    return { at: toIso(at), kiosk, kioskName: this.#parts.fleet.directory.nameOf(kiosk) }
  }
}
