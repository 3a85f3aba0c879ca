import { FIELDS } from '../../../shared/guest-lists/formats.ts'
import type { Column, Layout, Mapping } from '../../../shared/guest-lists/imports.ts'
import { FIELD_LIMITS, type Fields } from '../../../shared/passes/fields.ts'
import type { Row } from '../file/table.ts'
import type { Warnings } from '../warnings.ts'
import { copyOf, isFormulaError, oneLine, shown } from './cells.ts'
import { valuesOf } from './content.ts'
import { isOwnExport, labelIn } from './own-export.ts'
import { holds, holdsSecrets, isSecretHeader, isTicketLink, telltaleOf } from './secrets.ts'

/** Leaves room for the number that tells two equal headers apart. */
const MAX_HEADER = FIELD_LIMITS.label - 7
/** A column's values often repeat, and reading each once saves time and memory. */
const SHARED_VALUES = 500

const cut = (text: string, length: number): string => text.slice(0, length).toWellFormed().trimEnd()

/** The buyer, and a second column of names or addresses, only stand in for the first, so they have more to say. */
function takenColumns(mapping: Mapping): Set<number> {
  return new Set(
    FIELDS.filter((field) => field !== 'buyer').flatMap((field) =>
      field === 'name' || field === 'email' ? mapping[field].slice(0, 1) : mapping[field],
    ),
  )
}

/** A blank header gives "Column 4", and a repeated one "Diet (2)". */
function labelsOf(headers: string[]): string[] {
  const written = headers.map((header) =>
    header.length > FIELD_LIMITS.label ? cut(header, MAX_HEADER) : header,
  )
  const used = new Set(written)
  return written.map((header, column) => {
    if (header && written.indexOf(header) === column) return header
    const base = cut(header, MAX_HEADER) || `Column ${column + 1}`
    let label = header || base
    for (let turn = 2; used.has(label); turn++) label = `${base} (${turn})`
    used.add(label)
    return label
  })
}

/** Says what becomes of each column that the mapping leaves over. */
export function describeColumns(
  headers: string[],
  rows: Row[],
  mapping: Mapping,
  omitted: number[],
): Column[] {
  const [taken, labels] = [takenColumns(mapping), labelsOf(headers)]
  const isOwn = isOwnExport(headers)
  const barcodes = rows.map(
    ({ cells }) => mapping.barcode.map((one) => shown(cells[one])).find(Boolean) ?? '',
  )
  return headers.map((header, column) => {
    const values = valuesOf(rows, column)
    const described = { header, example: values[0]?.slice(0, 60) ?? '' }
    if (taken.has(column)) return described
    const cells = rows.map(({ cells }, row): [string, string] => [
      oneLine(cells[column]),
      barcodes[row] ?? '',
    ])
    const isSecret = isSecretHeader(header, values) || holdsSecrets(header, cells)
    const use = isSecret ? 'secret' : omitted.includes(column) ? 'omitted' : 'field'
    return { ...described, label: isOwn && header ? labelIn(header) : labels[column], use }
  })
}

/** Reads a row's fields from the columns that are kept. */
export class FieldReader {
  readonly #warnings: Warnings
  readonly #columns

  constructor({ columns, mapping }: Layout, warnings: Warnings) {
    this.#warnings = warnings
    this.#columns = columns.flatMap(({ label = '', use }, column) => {
      const standsIn = [...mapping.name, ...mapping.email, ...mapping.buyer].includes(column)
      return use === 'field' ? { column, label, standsIn, known: new Map<string, string>() } : []
    })
  }

  read(
    { number: row, cells }: Row,
    { name, email, barcode = '' }: { name: string; email?: string; barcode?: string },
  ): Fields | undefined {
    const fields: [string, string][] = []
    const telltale = telltaleOf(barcode)
    for (const { column, label, standsIn, known } of this.#columns) {
      const cell = cells[column]
      if (!cell) continue
      const usual = known.get(cell)
      const text = usual ?? oneLine(cell)
      if (!text || isFormulaError(text) || (standsIn && (text === name || text === email))) continue
      if (holds(text, telltale) || (!usual && isTicketLink(text, label))) {
        this.#warnings.add('secret_cells', { row, detail: label })
      } else if (fields.length === FIELD_LIMITS.perPass) {
        this.#warnings.add('too_many_fields', { row, detail: label })
        break
      } else if (text.length > FIELD_LIMITS.text) {
        this.#warnings.add('long_field', { row, detail: label })
        fields.push([label, copyOf(cut(text, FIELD_LIMITS.text))])
      } else {
        const kept = usual ?? copyOf(text)
        if (!usual && known.size < SHARED_VALUES) known.set(copyOf(cell), kept)
        fields.push([label, kept])
      }
    }
    return fields.length > 0 ? Object.fromEntries(fields) : undefined
  }
}
