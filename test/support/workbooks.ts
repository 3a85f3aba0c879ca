import { strToU8, zipSync } from 'fflate'

export const escaped = (text) => text.replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`)

export const odsContent = (tables, styles = '') =>
  `<office:document><office:automatic-styles>${styles}</office:automatic-styles>` +
  `<office:body><office:spreadsheet>${tables}</office:spreadsheet></office:body></office:document>`

export const ods = (tables, styles) => zipSync({ 'content.xml': strToU8(odsContent(tables, styles)) })

const words = (...values) => Buffer.from(Uint16Array.from(values).buffer)
const longs = (...values) => Buffer.from(Int32Array.from(values).buffer)
const record = (type, ...parts) => Buffer.concat([words(type, Buffer.concat(parts).length), ...parts])
const wide = (text) => Buffer.concat([Buffer.of(1), Buffer.from(text, 'utf16le')])
const padded = (bytes, length, fill = 0) => Buffer.concat([bytes, Buffer.alloc(length - bytes.length, fill)])

function cellRecord(value, row, column) {
  if (typeof value === 'string') return record(0x204, words(row, column, 0, value.length), wide(value))
  const isDate = value instanceof Date
  const number = isDate ? value.getTime() / 86_400_000 + 25_569 : value
  return record(0x203, words(row, column, Number(isDate)), Buffer.from(Float64Array.of(number).buffer))
}

function directoryEntry(name, type, child, start, size) {
  const head = [padded(Buffer.from(name, 'utf16le'), 64), words(name.length * 2 + 2), Buffer.of(type, 1)]
  return Buffer.concat([...head, longs(-1, -1, child), Buffer.alloc(36), longs(start, size, 0)])
}

/** A small .xls file with one sheet: BIFF8 records in a compound file, after [MS-XLS] and [MS-CFB]. */
export function xls(rows) {
  const begin = (kind) => record(0x809, padded(words(0x600, kind), 16))
  const styles = [0, 22].map((format) => record(0xe0, padded(words(0, format), 20)))
  const globals = (offset) =>
    Buffer.concat([
      begin(5),
      ...styles,
      record(0x85, longs(offset), words(0), Buffer.of(6), wide('Guests')),
      record(10),
    ])
  const cells = rows.flatMap((row, index) => row.map((value, column) => cellRecord(value, index, column)))
  const stream = Buffer.concat([globals(globals(0).length), begin(16), ...cells, record(10)])
  const sectors = Math.max(8, Math.ceil(stream.length / 512))
  const chain = Array.from({ length: sectors }, (_, index) => (index === sectors - 1 ? -2 : index + 3))
  const header = [padded(Buffer.from('d0cf11e0a1b11ae1', 'hex'), 24), words(62, 3, 0xfffe, 9, 6, 0, 0, 0)]
  const directory = [
    directoryEntry('Root Entry', 5, 1, -2, 0),
    directoryEntry('Workbook', 2, -1, 2, sectors * 512),
  ]
  return Buffer.concat([
    padded(Buffer.concat([...header, longs(0, 1, 1, 0, 4096, -2, 0, -2, 0, 0)]), 512, 255),
    padded(longs(-3, -2, ...chain), 512, 255),
    padded(Buffer.concat(directory), 512),
    padded(stream, sectors * 512),
  ])
}
