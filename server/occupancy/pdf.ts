import de from '../../messages/count/de.json' with { type: 'json' }
import en from '../../messages/count/en.json' with { type: 'json' }
import es from '../../messages/count/es.json' with { type: 'json' }
import fr from '../../messages/count/fr.json' with { type: 'json' }
import { STAFF_LANGUAGES } from '../../shared/base/languages.ts'
import { formatMessage } from '../../shared/base/messages.ts'
import { bucketFormat, chartOf } from '../../shared/door/occupancy-chart.ts'
import type { OccupancyReport } from '../../shared/door/occupancy.ts'
import { BLACK } from '../tickets/print/drawing.ts'
import { toPdf } from '../tickets/print/output.ts'
import { A4, GREY, MARGIN, RULE, Sheets, WIDTH } from './sheets.ts'

const CATALOGUES = { en, de, fr, es }
const BLUE = '#8f9ae6'
const RED = '#c0202e'

export interface Letterhead {
  venue: string
  event: string
  place?: string
  language: string
}

interface Wording {
  locale: string
  say(key: keyof typeof en, inputs?: Record<string, string>): string
  number(value: number): string
  time(at: string): string
}

function wordingOf(language: string, timeZone: string): Wording {
  const locale = STAFF_LANGUAGES.find((one) => one === language) ?? 'en'
  const times = new Intl.DateTimeFormat(locale, {
    timeZone,
    dateStyle: 'medium',
    timeStyle: 'short',
    hourCycle: 'h23',
  })
  return {
    locale,
    say: (key, inputs) => formatMessage(CATALOGUES[locale][key], locale, inputs),
    number: (value) => value.toLocaleString(locale),
    time: (at) => times.format(Date.parse(at)),
  }
}

async function drawFigures(
  sheets: Sheets,
  report: OccupancyReport,
  { say, number, time }: Wording,
): Promise<void> {
  const { peak, capacity, minutesOver } = report
  const minutes = say('count_minutes', { count: number(minutesOver) })
  const figures = [
    { label: say('count_peak'), value: number(peak?.inside ?? 0), note: peak && time(peak.at) },
    { label: say('count_capacity'), value: capacity === null ? say('count_not_set') : number(capacity) },
    {
      label: say('count_time_over'),
      value: capacity === null ? '–' : minutesOver > 0 ? minutes : say('count_never'),
    },
  ]
  const y = sheets.take(30) + 4
  const width = (WIDTH - 8) / figures.length
  for (const [index, { label, value, note }] of figures.entries()) {
    const left = MARGIN + index * (width + 4)
    const box = { x: left + 4, width: width - 8 }
    sheets.page.fill({ x: left, y, width, height: 23 }, '#f1f2f7')
    await sheets.page.text(label, { ...box, y: y + 2, height: 5 }, { size: 3, colour: GREY })
    await sheets.page.text(value, { ...box, y: y + 6.5, height: 10 }, { size: 7, weight: 700 })
    if (note) await sheets.page.text(note, { ...box, y: y + 16, height: 5 }, { size: 3 })
  }
}

async function drawChart(sheets: Sheets, report: OccupancyReport, { say, locale }: Wording): Promise<void> {
  const { outline, counts, times, capacity, corrections } = chartOf(report, locale, 7)
  const [x, width, height] = [MARGIN + 12, WIDTH - 12, 58]
  const bottom = sheets.take(height + 11) + height + 3
  const { page } = sheets
  const small = { size: 2.7, colour: GREY }
  for (const { y, label } of counts) {
    page.fill({ x, y: bottom - y * height, width, height: 0.15 }, RULE)
    await page.text(
      label,
      { x: MARGIN, y: bottom - y * height - 2, width: 10, height: 4 },
      { ...small, align: 'right' },
    )
  }
  page.shapes.push({ path: outline, colour: BLUE, matrix: [width, 0, 0, -height, x, bottom] })
  for (const time of times) {
    page.fill({ x: x + time.x * width, y: bottom, width: 0.15, height: 1.2 }, GREY)
    const box = { x: x + time.x * width - 11, y: bottom + 1.5, width: 22, height: 4 }
    await page.text(time.label, box, { ...small, align: 'centre' })
  }
  for (const place of corrections)
    page.fill({ x: x + place * width, y: bottom - height, width: 0.25, height }, BLACK)
  if (capacity === undefined) return
  const y = bottom - capacity * height
  page.fill({ x, y: y - 0.2, width, height: 0.4 }, RED)
  await page.text(
    say('count_capacity'),
    { x: x + 1, y: y - 4.5, width: 40, height: 4 },
    { ...small, colour: RED },
  )
}

async function drawTimesOver(
  sheets: Sheets,
  { overCapacity }: OccupancyReport,
  { say, number, time }: Wording,
): Promise<void> {
  if (overCapacity.length === 0) return
  await sheets.heading(say('count_times_over'))
  for (const { from, until, by } of overCapacity) {
    const inputs = { count: number(by), from: time(from), until: until ? time(until) : '' }
    await sheets.text(say(until ? 'count_over_between' : 'count_over_since', inputs), 6, { size: 3.2 })
  }
}

async function drawCorrections(
  sheets: Sheets,
  { corrections }: OccupancyReport,
  { say, number, time }: Wording,
): Promise<void> {
  await sheets.heading(say('count_corrections'))
  if (corrections.length === 0) return sheets.text(say('count_no_corrections'), 6, { size: 3.2 })
  await sheets.table(
    [
      { heading: say('count_time'), width: 38 },
      { heading: say('count_before'), width: 17, align: 'right' },
      { heading: say('count_after'), width: 19, align: 'right' },
      { heading: say('count_by'), width: 30 },
      { heading: say('count_reason'), width: 70 },
    ],
    corrections.map(({ kind, at, before, inside, by = '', reason = '' }) => [
      ...[time(at), number(before), number(inside), by],
      kind === 'correction' ? reason : say(`count_${kind}`),
    ]),
    10,
  )
}

/** Two runs of buckets stand side by side, so that a night fits on a page. */
async function drawBuckets(
  sheets: Sheets,
  report: OccupancyReport,
  { say, number, locale }: Wording,
): Promise<void> {
  const format = bucketFormat(report, locale)
  const cells = report.buckets.map(({ from, highest, last }) => [
    format.format(Date.parse(from)),
    number(highest),
    number(last),
    '',
  ])
  const rowHeight = 5.2
  const half = Math.ceil(cells.length / 2)
  const columns = [
    { heading: say('count_from'), width: 30 },
    { heading: say('count_highest'), width: 25, align: 'right' as const },
    { heading: say('count_last'), width: 25, align: 'right' as const },
    { heading: '', width: 14 },
  ]
  sheets.take(0, 18 + half * rowHeight)
  await sheets.heading(say('count_as_table'))
  await sheets.table(
    [...columns, ...columns],
    cells.slice(0, half).map((row, index) => [...row, ...(cells[half + index] ?? [])]),
    rowHeight,
  )
}

export async function reportAsPdf(
  report: OccupancyReport,
  { venue, event, place, language }: Letterhead,
): Promise<Buffer> {
  const wording = wordingOf(language, report.timeZone)
  const { say, number, time } = wording
  const sheets = new Sheets()
  const note = { size: 3, colour: GREY }
  const [first] = report.buckets
  await sheets.text(say('count_report'), 11, { size: 7.5, weight: 700 })
  await sheets.text([venue, event, report.area, place].filter(Boolean).join(' · '), 8, { size: 4.2 })
  if (first)
    await sheets.text(say('count_covers', { time: time(first.from), timeZone: report.timeZone }), 5, note)
  if (report.isPartial) await sheets.text(say('count_partial'), 9, { size: 3.2, weight: 700, colour: RED })
  await drawFigures(sheets, report, wording)
  const totals = Object.fromEntries(
    Object.entries(report.totals).map(([name, total]) => [name, number(total)]),
  )
  await sheets.text(first ? say('count_totals', totals) : say('count_nobody'), 9, { size: 3.2 })
  if (first) {
    await sheets.heading(say('count_chart'))
    await drawChart(sheets, report, wording)
    await sheets.text(say('count_chart_hint', { minutes: number(report.bucketMinutes) }), 5, note)
  }
  await drawTimesOver(sheets, report, wording)
  await drawCorrections(sheets, report, wording)
  sheets.take(4)
  await sheets.text(say('count_method'), 14, note)
  const y = sheets.take(18) + 12
  sheets.page.fill({ x: MARGIN, y, width: 110, height: 0.2 }, BLACK)
  await sheets.page.text(say('count_signature'), { x: MARGIN, y, width: 110, height: 5 }, note)
  if (first) await drawBuckets(sheets, report, wording)
  for (const [index, page] of sheets.pages.entries()) {
    const footer = say('count_footer', {
      event,
      time: time(report.at),
      page: number(index + 1),
      pages: number(sheets.pages.length),
    })
    await page.text(footer, { x: MARGIN, y: A4.height - 17, width: WIDTH, height: 6 }, { ...note, size: 2.6 })
  }
  return toPdf(sheets.pages, A4, `${say('count_report')} · ${event}`)
}
