import type { Clock } from '../../../shared/base/clock.ts'
import type { Door } from '../../../shared/door/doors.ts'
import { WHOLE_EVENT } from '../../../shared/door/passages.ts'
import type { Dashboard, Occupancy } from '../../../shared/door/reports.ts'
import { innerAreasOf } from '../../../shared/door/rules.ts'
import type { Events } from '../../events/events.ts'
import type { Clocks } from '../../fleet/clocks.ts'
import { todayOf } from '../today.ts'
import type { VerdictLog } from '../verdict-log.ts'
import { areaOf, occupancyOf } from './areas.ts'

/** In a rush, the changes of this long go out as one message. */
const GATHER_MS = 150

export interface CountSources {
  clock: Clock
  clocks: Clocks
  events: Events
  verdictLog: VerdictLog
}

export interface LiveCounts {
  /** Undefined once the event has been deleted. */
  read(): Pick<Dashboard, 'inside' | 'capacity' | 'innerAreas'> | undefined
  /** Returns a function that stops. */
  follow(onChange: () => void): () => void
}

/** An event's counts, for one socket. */
export function liveCounts(
  sources: CountSources,
  tenant: string,
  eventId: string,
  doors: () => Door[],
): LiveCounts {
  const { clock, clocks, events } = sources
  const { headCounts } = sources.verdictLog.visits
  return {
    read() {
      const event = events.find(tenant, eventId)
      if (!event) return undefined
      const today = todayOf(event, clock(), clocks.spans)
      const of = (area: string): Occupancy => occupancyOf(headCounts, areaOf(event, doors(), area), today)
      const { inside, capacity } = of(WHOLE_EVENT)
      return { inside, capacity, innerAreas: innerAreasOf(doors()).map(of) }
    },
    follow(onChange) {
      let gathering: NodeJS.Timeout | undefined
      const stop = headCounts.changing.listen((changed) => {
        if (changed !== eventId) return
        gathering ??= setTimeout(() => {
          gathering = undefined
          onChange()
        }, GATHER_MS)
      })
      return () => {
        stop()
        clearTimeout(gathering)
      }
    },
  }
}
