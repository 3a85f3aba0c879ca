import type { OccupancyReport } from '../../../shared/door/occupancy.ts'
import { numberText } from '../../ui/numbers.ts'
import { m } from '../../ui/paraglide/messages.js'
import { clockTime } from '../../ui/time.ts'

export function overText(
  { from, until, by }: OccupancyReport['overCapacity'][number],
  timeZone: string,
): string {
  const inputs = { count: numberText(by), from: clockTime(from, timeZone) }
  return until
    ? m.count_over_between({ ...inputs, until: clockTime(until, timeZone) })
    : m.count_over_since(inputs)
}
