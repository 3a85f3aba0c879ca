import { FIELDS, SOURCE_NAMES } from '../../shared/guest-lists/formats.ts'
import type { ImportReport, ImportWarning, Layout } from '../../shared/guest-lists/imports.ts'
import { plainLine } from './terminal.ts'

const SHOWN_GUESTS = 20
const WIDEST_CELL = 40
const USES = { field: 'Kept as fields', omitted: 'Left out', secret: 'Left out as secrets' }

function table(rows: string[][]): string[] {
  const cut = rows.map((cells) =>
    cells.map((cell) => (cell.length > WIDEST_CELL ? `${cell.slice(0, WIDEST_CELL - 1)}…` : cell)),
  )
  const widthOf = (column: number): number => Math.max(...cut.map((cells) => cells[column]?.length ?? 0))
  return cut.map((cells) =>
    `  ${cells.map((cell, column) => cell.padEnd(widthOf(column))).join('  ')}`.trimEnd(),
  )
}

function describeLayout({ encoding, separator, sheet, headerRow, columns, mapping }: Layout): string[] {
  const how = [
    encoding,
    separator && `separator: ${separator}`,
    sheet && `sheet "${sheet}"`,
    headerRow ? `header in row ${headerRow}` : 'no header',
  ]
  const mapped = FIELDS.filter((field) => mapping[field].length > 0).map((field) => [
    field,
    mapping[field].map((column) => `${column + 1} ${columns[column]?.header ?? ''}`.trim()).join(', '),
  ])
  const others = Object.entries(USES).flatMap(([use, title]) => {
    const labels = columns.filter((column) => column.use === use).map(({ label }) => label)
    return labels.length > 0 ? `${title}: ${labels.join(', ')}` : []
  })
  return [`Columns (${how.filter(Boolean).join(', ')}):`, ...table(mapped), ...others]
}

function describeStatuses({ columns, statuses = [] }: Layout): string[][] {
  return statuses.map(({ column, values }) => [
    `Who gets in, by "${columns[column]?.header || column + 1}":`,
    ...table(
      values.map(({ value, count, getsIn, unsure }) => [
        value || '(empty)',
        `${count} ${count === 1 ? 'row' : 'rows'}`,
        getsIn ? 'gets in' : 'does not',
        unsure ? `check; switch with --${getsIn ? 'stays-out' : 'gets-in'}` : '',
      ]),
    ),
  ])
}

function describeWarning({ message, rows, count = 0 }: ImportWarning): string {
  const more = rows && count > rows.length ? ` and ${count - rows.length} more` : ''
  return `  ${message}${rows ? ` (${count === 1 ? 'Row' : 'Rows'} ${rows.join(', ')}${more})` : ''}`
}

/** A report for a person at a terminal. */
export function describeReport(
  { source, layout, guests, skipped, warnings, counts, list }: ImportReport,
  dryRun: boolean,
): string {
  const shown = guests
    .slice(0, SHOWN_GUESTS)
    .map(({ name, companions, email = '', tier = '', barcode = '' }) => [
      companions ? `${name} +${companions}` : name,
      email,
      tier,
      barcode,
    ])
  const hidden = guests.length - shown.length
  const changes = `${counts.new} new, ${counts.updated} updated, ${counts.unchanged} unchanged, ${counts.cancelled} cancelled`
  const sections = [
    source && [`Export of ${SOURCE_NAMES[source]}`],
    ...(layout ? [describeLayout(layout), ...describeStatuses(layout)] : []),
    [
      `Guests (${guests.length}):`,
      ...table([['Name', 'E-mail', 'Tier', 'Barcode'], ...shown]),
      ...(hidden > 0 ? [`  and ${hidden} more`] : []),
    ],
    skipped.length > 0 && [
      `Skipped (${skipped.length}):`,
      ...skipped.map(({ row, name, reason }) => `  Row ${row}${name ? `, ${name}` : ''}: ${reason}`),
    ],
    warnings.length > 0 && ['Notes:', ...warnings.map(describeWarning)],
    list && [
      `List "${list.name}": ${list.guests}${list.quota === undefined ? '' : ` of ${list.quota}`}${list.fits ? '.' : ', which is over its quota.'}`,
    ],
    [dryRun ? `Nothing was imported. Passes would be: ${changes}.` : `Imported. Passes: ${changes}.`],
  ]
  return sections.flatMap((lines) => (lines ? lines.map(plainLine).join('\n') : [])).join('\n\n')
}
