import { crowdingOf } from '../../../shared/door/crowding.ts'
import type { Occupancy } from '../../../shared/door/reports.ts'
import { numberText } from '../numbers.ts'
import { m } from '../paraglide/messages.js'

/** The warning for an area that is nearly full, or worse. */
export function crowdingText(count: Omit<Occupancy, 'area'>): string | undefined {
  const crowding = crowdingOf(count)
  if (crowding === 'room') return undefined
  if (crowding === 'full') return m.count_full()
  return m[`count_${crowding}`]({ count: numberText(Math.abs((count.capacity ?? 0) - count.inside)) })
}
