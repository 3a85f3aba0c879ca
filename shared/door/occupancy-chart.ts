import type { OccupancyReport } from './occupancy.ts'

const DAY_MINUTES = 24 * 60
const GRID_LINES = 5
/** A night that has just begun does not fill the chart. */
const MIN_SLOTS = 12

/** The chart of an occupancy report, for the screen and for paper. Every `x` and `y` is a part of the plot, from its bottom left. */
export interface OccupancyChart {
  /** The highest count of each bucket, as an SVG path. */
  outline: string
  counts: { y: number; label: string }[]
  times: { x: number; label: string }[]
  capacity?: number
  corrections: number[]
}

/** Names a moment of the report: with its date, if the time of day alone could be mistaken. */
export function bucketFormat(
  { buckets, bucketMinutes, timeZone }: OccupancyReport,
  locale: string,
): Intl.DateTimeFormat {
  return new Intl.DateTimeFormat(locale, {
    timeZone,
    ...(buckets.length * bucketMinutes > DAY_MINUTES && { day: 'numeric', month: 'short' }),
    ...(bucketMinutes < DAY_MINUTES && { hour: '2-digit', minute: '2-digit', hourCycle: 'h23' }),
  })
}

export function chartOf(report: OccupancyReport, locale: string, mostLabels: number): OccupancyChart {
  const { buckets, bucketMinutes, capacity, peak } = report
  const slots = Math.max(MIN_SLOTS, buckets.length)
  const most = Math.max(GRID_LINES, peak?.inside ?? 0, capacity ?? 0) * 1.05
  const power = 10 ** Math.floor(Math.log10(most / GRID_LINES))
  const step = power * ([1, 2, 5].find((one) => one * power * GRID_LINES >= most) ?? 10)
  const lines = Math.ceil(most / step)
  const top = lines * step
  const every = [1, 2, 3, 4, 6, 12, 24].find((one) => one * mostLabels >= slots) ?? slots
  const format = bucketFormat(report, locale)
  const start = Date.parse(buckets[0]?.from ?? report.at)
  return {
    outline: `M0 0${buckets.map(({ highest }, index) => `V${highest / top}H${(index + 1) / slots}`).join('')}V0Z`,
    counts: Array.from({ length: lines + 1 }, (_, line) => ({
      y: line / lines,
      label: (line * step).toLocaleString(locale),
    })),
    times: buckets.flatMap(({ from }, index) =>
      index % every === 0 ? { x: index / slots, label: format.format(Date.parse(from)) } : [],
    ),
    capacity: capacity === null ? undefined : capacity / top,
    corrections: report.corrections
      .filter(({ kind }) => kind === 'correction')
      .map(({ at }) => (Date.parse(at) - start) / (slots * bucketMinutes * 60_000)),
  }
}
