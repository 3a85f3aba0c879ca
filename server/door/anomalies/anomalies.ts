import type { Principal } from '../../../shared/access/access.ts'
import { toIso } from '../../../shared/base/clock.ts'
import type {
  AnomalousEntry,
  Anomaly,
  AnomalyKind,
  AnomalyPage,
  AnomalyQuery,
  AtKiosk,
} from '../../../shared/door/anomalies.ts'
import type { Audit } from '../../access/audit.ts'
import { notFound } from '../../base/errors.ts'
import type { Fleet } from '../../fleet/fleet.ts'
import type { GuestList } from '../../passes/guest-list.ts'
import type { PassStates } from '../../passes/pass-states.ts'
import { ORIGIN_IN_SQL, originOf, type Recorder } from '../../store/journal.ts'
import type { Storage } from '../../store/storage.ts'
import type { Doors } from '../doors.ts'
import { countAnomalies, MARKED, selected } from './counts.ts'

interface Parts extends Storage {
  audit: Audit
  fleet: Fleet
  guestList: GuestList
  doors: Doors
  passStates: PassStates
}

interface Row {
  id: string
  tenant: string
  event_id: string
  pass_id: string
  kind: AnomalyKind
  position: string
  rival_stamp: string | null
  mark_id: string | null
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
  shop: string | null
  phone: string | null
  undoneAt: number | null
  by: string
}

const COLUMNS = 'anomalies.*, mark.at, mark.by, mark.remark'

const ENTRY = `SELECT id AS verdictId, lock_id AS lockId, verdicts.stamp, verdicts.at, details ->> 'alone' AS alone,
    details ->> 'shop' AS shop, details ->> 'phone' AS phone, undone.at AS undoneAt, undone.by
  FROM (SELECT * FROM verdicts WHERE pass_id = ? AND decision = 'admit' AND ${ORIGIN_IN_SQL} = ? AND stamp = ?) AS verdicts
    LEFT JOIN undone_verdicts AS undone USING (id)`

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
      `SELECT ${COLUMNS} ${selected(selection)} AND position < @before ORDER BY position DESC LIMIT @limit + 1`,
      { ...selection, limit, before: before ?? '~' },
    )
    return {
      items: rows.slice(0, limit).map((row) => this.#describe(row)),
      next: rows.length > limit ? rows[limit - 1]?.position : undefined,
      ...countAnomalies(store, selection),
    }
  }

  /** The anomaly stays in the list. A later mark replaces this one. */
  markSeen(principal: Principal, id: string, remark?: string): Anomaly {
    const { store, clock, audit } = this.#parts
    const { tenant, name: by } = principal
    const { pass_id: subject, mark_id: markId } = this.#row(tenant, id)
    store.transaction(() => {
      const personal = remark ? { subject, data: remark } : undefined
      this.#mark(tenant, { id: markId ?? id, passId: subject, at: clock(), by }, personal)
      audit.record(principal, { action: 'entry.reviewed', subject, remark })
    })
    return this.#describe(this.#row(tenant, id))
  }

  #row(tenant: string, id: string): Row {
    const row = this.#parts.store.get<Row>(
      `SELECT ${COLUMNS} FROM ${MARKED} WHERE anomalies.id = ? AND tenant = ?`,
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
      entries: [row.rival_stamp ?? [], row.position.slice(0, -id.length)]
        .flat()
        .flatMap((stamp) => store.all<EntryRow>(ENTRY, passId, originOf(stamp), stamp))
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
      ...(row.phone !== null && { kioskName: row.phone, phone: true }),
      lockId,
      lockName: this.#parts.doors.find(tenant, lockId)?.name ?? row.shop ?? '',
      alone: !!alone,
      undone: undoneAt === null ? undefined : { at: toIso(undoneAt), by },
    }
  }

  #atKiosk({ stamp, at }: { stamp: string; at: number }): AtKiosk {
    const kiosk = originOf(stamp)
    return { at: toIso(at), kiosk, kioskName: this.#parts.fleet.directory.nameOf(kiosk) }
  }
}
