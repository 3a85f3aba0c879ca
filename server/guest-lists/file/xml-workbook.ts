import { countIn, type Grid, type GridSheet } from './grid.ts'
import { digitFormat, numberText } from './numbers.ts'
import type { Attributes, XmlReader } from './xml.ts'

const named = (attributes: Attributes, name: string): string | undefined =>
  attributes[`ss:${name}`] ?? attributes[name]

/** Reads Excel's "XML Spreadsheet 2003", which shops often send as an .xls file. */
export function xmlWorkbookReader(grid: Grid): XmlReader {
  const formats = new Map<string | undefined, string[] | undefined>()
  let sheet: GridSheet | undefined
  let style: string | undefined
  let type: string | undefined
  let row: Attributes = {}
  let cell: Attributes = {}
  let [text, inside] = ['', '']

  function value(): string {
    if (type === 'Number') return numberText(text.trim(), formats.get(named(cell, 'StyleID') ?? 'Default'))
    if (type === 'Boolean') return text === '1' ? 'TRUE' : 'FALSE'
    return text
  }

  return {
    open(tag, attributes) {
      const index = named(attributes, 'Index')
      // A comment has data of its own, and data can hold the tags of rich text.
      if (inside) return
      if (tag === 'Comment' || tag === 'Visible' || tag === 'Data') inside = tag
      if (tag === 'Data') type = named(attributes, 'Type')
      else if (tag === 'Cell') {
        ;[cell, text, type] = [attributes, '', undefined]
        if (sheet && index) sheet.column = countIn(index) - 1
      } else if (tag === 'Row') {
        row = attributes
        sheet?.startRow(named(row, 'Hidden') === '1', index ? countIn(index) : undefined)
      } else if (tag === 'Worksheet') sheet = grid.addSheet(named(attributes, 'Name') ?? '', false)
      else if (tag === 'Style') style = named(attributes, 'ID')
      else if (tag === 'NumberFormat') formats.set(style, digitFormat(named(attributes, 'Format') ?? ''))
    },
    text(piece) {
      if (inside === 'Data') text += piece
      else if (inside === 'Visible' && sheet) sheet.hidden = piece.includes('Hidden')
    },
    close(tag) {
      if (tag === inside) inside = ''
      if (inside || !sheet) return
      if (tag === 'Cell') {
        sheet.addCell(value())
        sheet.column += Math.max(0, Number.parseInt(named(cell, 'MergeAcross') ?? '') || 0)
      } else if (tag === 'Row') sheet.endRow(1 + Math.max(0, Number.parseInt(named(row, 'Span') ?? '') || 0))
      else if (tag === 'Worksheet') sheet.isEnded = true
    },
  }
}
