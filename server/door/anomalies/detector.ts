import { hash } from 'node:crypto'
import type { AnomalyKind } from '../../../shared/anomalies.ts'
import { ID_BYTES, idFromBytes } from '../../base/random.ts'
import type { PassAct, PassStates, Stop } from '../../passes/pass-states.ts'
import { ORIGIN_IN_SQL, originOf } from '../../store/journal.ts'
import type { Storage } from '../../store/storage.ts'
import type { Basis, VerdictLog } from '../verdict-log.ts'
import { type Admit, doublesAround, mayBeReentry, slippedPast } from './findings.ts'

interface Parts extends Storage {
  passStates: PassStates
  verdictLog: VerdictLog
}

interface Finding {
  kind: AnomalyKind
  entry: Admit
  rival?: Admit
  stop?: Stop
}

type Row = Omit<Admit, 'isUndone'> & { basis: string | null; isUndone: number }

const ADMITS = `SELECT id, stamp, event_id AS eventId, direction, area, day, details ->> 'overrode' AS overrode,
    details ->> 'basis' AS basis, id IN (SELECT id FROM undone_verdicts) AS isUndone
  FROM verdicts WHERE pass_id = ? AND decision = 'admit' AND tenant = ? AND NOT look`

const OTHER_KIOSKS_ACT = `SELECT 1 FROM verdicts
    WHERE pass_id = @passId AND decision = 'admit' AND ${ORIGIN_IN_SQL} <> @origin
  UNION ALL SELECT 1 FROM pass_stops WHERE pass_id = @passId AND ${ORIGIN_IN_SQL} <> @origin LIMIT 1`

/** Finds anomalies in the transaction that merges their last part. They follow from the journal alone. */
export class Detector {
  readonly #parts: Parts

  constructor(parts: Parts) {
    this.#parts = parts
    const { journal, verdictLog, passStates } = parts
    // What this kiosk does itself, it does knowing all that is here.
    for (const signal of [verdictLog.admitting, passStates.stopping])
      signal.listen((act) => journal.isMerging && this.#examine(act))
    verdictLog.undoing.listen((act) => this.#weighExits(act))
  }

  #examine(act: PassAct): void {
    const { store, passStates } = this.#parts
    const { tenant, passId, stamp } = act
    if (!store.get(OTHER_KIOSKS_ACT, { passId, origin: originOf(stamp) })) return
    const admits = this.#admits(act)
    const arrived = admits.find((admit) => admit.stamp === stamp)
    for (const stop of passStates.stops(tenant, passId)) {
      for (const entry of arrived ? [arrived] : admits)
        if (slippedPast(entry, stop)) this.#keep(act, { kind: `${stop.reason}_entry`, entry, stop })
    }
    if (!arrived) return
    for (const [rival, entry] of doublesAround(arrived, admits))
      this.#keep(act, { kind: 'double_entry', entry, rival })
    this.#weighExits(act, admits)
  }

  #keep({ tenant, passId }: PassAct, { kind, entry, rival, stop }: Finding): void {
    const id = idFromBytes(hash('sha256', [kind, entry.id, rival?.id].join(), 'buffer').subarray(0, ID_BYTES))
    this.#parts.store.run(
      `INSERT INTO anomalies VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, 0)
       ON CONFLICT DO UPDATE SET stop_stamp = excluded.stop_stamp WHERE excluded.stop_stamp < stop_stamp`,
      ...[id, tenant, entry.eventId, passId, kind, entry.stamp + id, entry.id],
      rival?.id ?? null,
      stop?.stamp ?? null,
    )
  }

  #weighExits(act: PassAct, known?: Admit[]): void {
    const { store } = this.#parts
    const doubles = store.all<{ id: string; verdict_id: string; rival_id: string; may_be_reentry: number }>(
      'SELECT * FROM anomalies WHERE pass_id = ? AND tenant = ? AND rival_id IS NOT NULL',
      act.passId,
      act.tenant,
    )
    if (doubles.length === 0) return
    const admits = known ?? this.#admits(act)
    const byId = new Map(admits.map((admit) => [admit.id, admit]))
    for (const double of doubles) {
      const [entry, rival] = [byId.get(double.verdict_id), byId.get(double.rival_id)]
      const may = entry && rival && mayBeReentry([rival, entry], admits) ? 1 : 0
      if (may !== double.may_be_reentry)
        store.run('UPDATE anomalies SET may_be_reentry = ? WHERE id = ?', may, double.id)
    }
  }

  #admits({ tenant, passId }: PassAct): Admit[] {
    return this.#parts.store.all<Row>(ADMITS, passId, tenant).map(({ basis, isUndone, ...admit }) => ({
      ...admit,
      ...(JSON.parse(basis ?? '{}') as Partial<Basis>),
      isUndone: !!isUndone,
    }))
  }
}
