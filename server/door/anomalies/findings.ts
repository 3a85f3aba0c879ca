import { hash } from 'node:crypto'
import type { AnomalyKind } from '../../../shared/door/anomalies.ts'
import { ID_BYTES, idFromBytes } from '../../base/random.ts'
import type { Stop } from '../../passes/pass-states.ts'
import type { Store } from '../../store/store.ts'
import type { Admit } from '../admits.ts'

export interface Pass {
  tenant: string
  passId: string
}

export interface Finding {
  kind: AnomalyKind
  entry: Admit
  rival?: Admit
  stop?: Stop
  mayBeReentry?: boolean
}

function idOf(kind: AnomalyKind, entry: Admit, rival?: Admit): string {
  return idFromBytes(hash('sha256', [kind, entry.id, rival?.id].join(), 'buffer').subarray(0, ID_BYTES))
}

/**
 * A finding's id is a hash of its entries. Its mark's id hashes only the disputed entry, so the mark survives when an
 * earlier rival arrives.
 */
export function keepFinding(store: Store, { tenant, passId }: Pass, finding: Finding): void {
  const { kind, entry, rival, stop, mayBeReentry } = finding
  const id = idOf(kind, entry, rival)
  store.run(
    `INSERT INTO anomalies VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)
     ON CONFLICT DO UPDATE SET stop_stamp = excluded.stop_stamp WHERE excluded.stop_stamp < stop_stamp`,
    ...[id, tenant, entry.eventId, passId, kind, entry.stamp + id, entry.id, rival?.id ?? null],
    ...[stop?.stamp ?? null, mayBeReentry ? 1 : 0, rival?.stamp ?? null, rival ? idOf(kind, entry) : null],
  )
}
