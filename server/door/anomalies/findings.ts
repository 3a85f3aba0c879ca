import type { Direction, Reason } from '../../../shared/verdict.ts'
import { type Act, areConcurrent, knewOf } from '../../passes/knowledge.ts'
import type { Stop } from '../../passes/pass-states.ts'
import { passagesOf } from '../passages.ts'
import type { Basis } from '../verdict-log.ts'

/** An entry or an exit, undone or not, with what its door went by. */
export interface Admit extends Act, Partial<Basis> {
  id: string
  eventId: string
  direction: Direction
  area: string
  day: string
  isUndone: boolean
  overrode: Reason | null
}

export type Pair = [Admit, Admit]

const isEntry = ({ direction }: Admit): boolean => direction === 'in'
const knewUndone = ({ knew }: Admit, { id }: Admit): boolean => !!knew?.undone?.includes(id)
const countsFor = (entry: Admit, other: Admit): boolean =>
  other.eventId === entry.eventId &&
  (!entry.allowance?.daily || other.day === entry.day || !!entry.otherDays?.includes(other.day))

/** The entries that this one's door would have counted, had either known of the other. */
function rivalsOf(entry: Admit, admits: Admit[]): Admit[] {
  return admits.filter(
    (other) =>
      isEntry(other) && other.area === entry.area && countsFor(entry, other) && areConcurrent(entry, other),
  )
}

/**
 * The double entries that `arrived` is part of or completes: two entries that did not know of each other, of which
 * whichever came last would have been refused. More news never makes one untrue, so none is ever taken back.
 */
export function doublesAround(arrived: Admit, admits: Admit[]): Pair[] {
  if (!isEntry(arrived)) return []
  const found = new Map<Admit, Admit[]>()
  const rivals = (entry: Admit): Admit[] => {
    if (!found.has(entry)) found.set(entry, rivalsOf(entry, admits))
    return found.get(entry) ?? []
  }
  function hadNoRoom(entry: Admit, other: Admit): boolean {
    // None left means that staff knew so, and let the guest in.
    const left = (entry.knew ? entry : other).allowance?.left
    if (!left || !rivals(entry).includes(other)) return false
    return rivals(entry).filter((rival) => !knewUndone(other, rival)).length >= left
  }
  return admits
    .filter((one) => one === arrived || (isEntry(one) && areConcurrent(one, arrived)))
    .flatMap((entry) =>
      rivals(entry)
        .filter((other) => hadNoRoom(entry, other) && hadNoRoom(other, entry))
        .map((other): Pair => (entry.stamp < other.stamp ? [entry, other] : [other, entry])),
    )
}

/** Whether the guest may have left between the two, with exits enough to account for every entry. */
export function mayBeReentry([one, other]: Pair, admits: Admit[]): boolean {
  function mayReturn(first: Admit, second: Admit): boolean {
    if (!second.allowance?.reentry) return false
    const meanwhile = passagesOf(second.area, admits).filter(
      (admit) => countsFor(second, admit) && !(knewOf(admit, first) && knewOf(admit, second)),
    )
    const exits = meanwhile.filter((admit) => !isEntry(admit) && !admit.isUndone)
    const entries = meanwhile.filter(
      (admit) => isEntry(admit) && !knewUndone(first, admit) && !knewUndone(second, admit),
    )
    return (
      entries.length <= second.allowance.limit + exits.length &&
      exits.some((exit) => !knewOf(first, exit) && !knewOf(exit, second))
    )
  }
  return mayReturn(one, other) || mayReturn(other, one)
}

/** The door had not heard of the stop, which would have kept this entry out, nor the stop's kiosk of the entry. */
export function slippedPast(entry: Admit, stop: Stop): boolean {
  const isHit = stop.generation === null || (entry.generation ?? Infinity) < stop.generation
  return isEntry(entry) && isHit && entry.overrode !== stop.reason && areConcurrent(entry, stop)
}
