import { IMPORT_LIMITS } from '../../../shared/guest-lists/formats.ts'
import { refusal } from '../refusals.ts'
import { numberText } from './numbers.ts'
import type { Package } from './package.ts'
import { CellText } from './shared-strings.ts'
import { addRow, type Row } from './table.ts'
import type { Attributes } from './xml.ts'

interface Lookups {
  stringAt(index: number): string
  formats: (string[] | undefined)[]
}

/** `C7` is in column 2. */
function columnOf(reference: string): number {
  let column = 0
  for (let at = 0; reference.charCodeAt(at) >= 65; at++)
    column = column * 26 + (reference.charCodeAt(at) & 31)
  return column - 1
}

function valueOf(
  stored: string,
  { t: type = 'n', s: style }: Attributes,
  { stringAt, formats }: Lookups,
): string {
  if (stored === '') return ''
  if (type === 's') return stringAt(Number(stored))
  if (type === 'n') return numberText(stored, formats[Number(style ?? 0)])
  if (type === 'b') return stored === '1' ? 'TRUE' : 'FALSE'
  return stored
}

export async function* readSheet(zip: Package, path: string, lookups: Lookups): AsyncGenerator<Row[]> {
  const rows: Row[] = []
  const text = new CellText()
  let row: Row = { number: 0, cells: [] }
  let cell: Attributes = {}
  let column = -1

  function endCell(): void {
    const value = valueOf(text.take(cell.t === 'inlineStr'), cell, lookups)
    if (value === '') return
    if (column >= IMPORT_LIMITS.columns) throw refusal('too_many_columns', row.number)
    while (row.cells.length < column) row.cells.push('')
    row.cells[column] = value
  }

  const steps = zip.readInSteps(path, {
    open(tag, attributes) {
      text.open(tag)
      if (tag === 'c') {
        cell = attributes
        column = cell.r ? columnOf(cell.r) : column + 1
      } else if (tag === 'row') {
        const { r, hidden } = attributes
        row = { number: Number(r) || row.number + 1, cells: [], hidden: hidden === '1' || hidden === 'true' }
        column = -1
      }
    },
    text: (piece) => text.add(piece),
    close(tag) {
      text.close(tag)
      if (tag === 'c') endCell()
      else if (tag === 'row') addRow(rows, row)
    },
  })
  try {
    while (!(await steps.next()).done) yield rows.splice(0)
  } finally {
    await steps.return(undefined)
  }
}
