import type { AnomalyCount } from '../../../shared/door/anomalies.ts'
import type { Store } from '../../store/store.ts'

export interface Selection {
  tenant: string
  eventId?: string
  passId?: string
}

/** Older versions marked a double entry under its own id. */
export const MARKED = `anomalies LEFT JOIN anomaly_marks AS mark ON mark.pass_id = anomalies.pass_id
  AND mark.id = ifnull((SELECT id FROM anomaly_marks WHERE id = mark_id), anomalies.id)`

/** A possible re-entry is listed only on its guest's card, unless staff have marked it already. */
export function selected({ eventId, passId }: Selection): string {
  return `FROM ${MARKED}
    WHERE tenant = @tenant ${eventId ? 'AND event_id = @eventId' : ''}
      AND ${passId ? 'anomalies.pass_id = @passId' : '(NOT may_be_reentry OR mark.at IS NOT NULL)'}`
}

export function countAnomalies(store: Store, selection: Selection): AnomalyCount {
  const sql = `SELECT count(*) AS total, total(mark.at IS NULL AND NOT may_be_reentry) AS unseen ${selected(selection)}`
  return store.get<AnomalyCount>(sql, { ...selection }) ?? { total: 0, unseen: 0 }
}
