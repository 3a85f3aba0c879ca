import type { Principal } from '../../shared/access/access.ts'
import type { EventDoor } from '../../shared/door/decide.ts'
import type { Shown } from './evidence.ts'
import type { LoggedVerdict } from './verdict-log.ts'

/** One scan, wallet answer or check-in at a door. */
export interface Case {
  tenant: string
  eventDoor: EventDoor
  shown: Shown
  marks: Pick<
    LoggedVerdict,
    'scanId' | 'scannedBy' | 'quiet' | 'reader' | 'look' | 'by' | 'login' | 'continues'
  >
  override?: { principal: Principal; remark: string }
  /** Stands for a holder whom the door does not identify, so that their answers stay together. */
  strangerId?: string
  /** Makes a walk-up's pass. It is called inside the transaction that admits them, and never otherwise. */
  issue?: (verdict: { id: string; at: number }) => void
}
