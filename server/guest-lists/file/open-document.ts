import { IMPORT_LIMITS } from '../../../shared/guest-lists/formats.ts'
import { countIn, type Grid, type GridSheet } from './grid.ts'
import { numberText } from './numbers.ts'
import type { Attributes, XmlReader } from './xml.ts'

const CELLS = new Set(['table-cell', 'covered-table-cell'])
/** A comment or a drawing has paragraphs too, which are not the cell's. */
const ASIDES = new Set(['annotation', 'frame', 'custom-shape', 'shapes'])
const BLANKS = new Set(['s', 'tab', 'line-break'])

/** A number stays as it is shown if its format writes a code, such as `007` or `T-0042`. */
function valueOf(shown: string, cell: Attributes): string {
  const { 'office:value-type': type, 'office:value': stored = '' } = cell
  if (type === 'boolean') return cell['office:boolean-value'] === 'true' ? 'TRUE' : 'FALSE'
  if (type !== 'float' || !stored) return shown || stored || (cell['office:date-value'] ?? '')
  const plain = numberText(stored)
  const isCode = !/[.,'’\u00a0\u202f]/.test(shown) && shown.replace(/\D/g, '').endsWith(plain)
  return isCode ? shown : plain
}

/** Reads the content of an OpenDocument spreadsheet. */
export function openDocumentReader(grid: Grid): XmlReader {
  const hiddenStyles = new Set<string | undefined>()
  let style: string | undefined
  let sheet: GridSheet | undefined
  let row: Attributes = {}
  let cell: Attributes = {}
  let [text, paragraphs, asides, isInParagraph] = ['', 0, 0, false]

  function add(piece: string): void {
    if (isInParagraph && asides === 0 && text.length <= IMPORT_LIMITS.cellLength) text += piece
  }

  return {
    open(tag, attributes) {
      if (ASIDES.has(tag)) asides++
      if (asides > 0) return
      if (CELLS.has(tag)) [cell, text, paragraphs] = [attributes, '', 0]
      else if (tag === 'p') {
        isInParagraph = true
        if (paragraphs++ > 0) add('\n')
      } else if (BLANKS.has(tag)) add(tag === 'line-break' ? '\n' : ' ')
      else if (tag === 'table-row') {
        row = attributes
        sheet?.startRow((row['table:visibility'] ?? 'visible') !== 'visible')
      } else if (tag === 'table')
        sheet = grid.addSheet(
          attributes['table:name'] ?? '',
          hiddenStyles.has(attributes['table:style-name']),
        )
      else if (tag === 'style') style = attributes['style:name']
      else if (tag === 'table-properties' && attributes['table:display'] === 'false') hiddenStyles.add(style)
    },
    text: add,
    close(tag) {
      if (ASIDES.has(tag)) asides--
      if (asides > 0) return
      if (tag === 'p') isInParagraph = false
      else if (CELLS.has(tag))
        sheet?.addCell(valueOf(text, cell), countIn(cell['table:number-columns-repeated']))
      else if (tag === 'table-row') sheet?.endRow(countIn(row['table:number-rows-repeated']))
      else if (tag === 'table' && sheet) sheet.isEnded = true
    },
  }
}
