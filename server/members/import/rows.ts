import { type ClaimField, claimsOf, fieldsOf, labelOf } from '../../../shared/issuer/claim-fields.ts'
import { filledWith, holderIn, meaningOfField, plainName } from '../../../shared/members/holder.ts'
import type { MemberImport, MemberMapping } from '../../../shared/members/members.ts'
import { ownEntry } from '../../base/json.ts'
import { numberRestorer } from '../../guest-lists/file/reformatted.ts'
import type { Row } from '../../guest-lists/file/table.ts'
import { isAddress, isFormulaError, oneLine, splitAddress } from '../../guest-lists/list/cells.ts'
import { Warnings } from '../../guest-lists/warnings.ts'
import { type Details, personKey } from '../register.ts'

const ROUNDED = /^\d([.,]\d+)?E\+?\d+$/i
const YES = /^(true|yes|y|x|1|wahr|ja|vrai|oui|verdadero|si)$/
const NO = /^(false|no|n|0|falsch|nein|faux|non|falso)$/

export type SkipReason = MemberImport['skipped'][number]['reason']

export class Skipped extends Error {
  readonly reason: SkipReason

  constructor(reason: SkipReason) {
    super(reason)
    this.reason = reason
  }
}

function wrongKind(): never {
  throw new Skipped('wrong_kind')
}

/** Reads a list's rows as the claims of one design. */
export class MemberRows {
  readonly #mapping: MemberMapping
  readonly #samples: ClaimField[]
  readonly #columns: {
    field: ClaimField
    columns: number[]
    restore?: (text: string, row: number) => string
  }[]

  constructor(fields: ClaimField[], mapping: MemberMapping, head: Row[]) {
    this.#mapping = mapping
    this.#samples = fields.filter((field) => ownEntry(mapping.claims, labelOf(field)) === 'sample')
    this.#columns = fields.flatMap((field) => {
      const columns = ownEntry(mapping.claims, labelOf(field))
      if (!Array.isArray(columns) || columns.length === 0) return []
      const isCode = meaningOfField(field) === 'number' || labelOf(field) === mapping.matchBy
      const texts = head.map((row) => textOf(row, columns))
      return { field, columns, restore: isCode ? numberRestorer(texts, new Warnings()) : undefined }
    })
  }

  /** What the row itself says. Throws `Skipped`. */
  read(row: Row): Details {
    const fields = this.#columns.flatMap(({ field, columns, restore }): ClaimField[] => {
      const cell = textOf(row, columns)
      const text = restore?.(cell, row.number) ?? cell
      if (!text) return []
      if (restore && ROUNDED.test(text)) throw new Skipped('rounded')
      if (field.kind !== 'switch') return [filledWith(field, text)]
      const word = plainName(text)
      return [{ ...field, on: YES.test(word) || (NO.test(word) ? false : wrongKind()) }]
    })
    if (fields.length === 0) throw new Skipped('empty')
    const address = this.#mapping.email ? textOf(row, [this.#mapping.email]) : ''
    return {
      claims: claimsOf(fields, wrongKind),
      email: isAddress(address) ? address : splitAddress(address)?.email,
    }
  }

  /** The row's values outrank the member's, and those outrank the design's. */
  merged(said: Details, known?: Details): Details {
    const fields = [...this.#samples, ...fieldsOf(known?.claims ?? {}), ...fieldsOf(said.claims)]
    const claims = claimsOf([...new Map(fields.map((field) => [labelOf(field), field])).values()], wrongKind)
    return { claims, email: said.email ?? known?.email ?? holderIn(claims).email }
  }

  /** In a list with names, a row without one is a total or a remark. */
  lacksName({ claims }: Details): boolean {
    const hasNames = this.#columns.some(({ field }) => meaningOfField(field)?.toLowerCase().endsWith('name'))
    return hasNames && !holderIn(claims).name
  }

  /** What tells this member from the others. */
  keyOf(details: Details): string | undefined {
    const { matchBy } = this.#mapping
    if (!matchBy) return personKey(details)
    return (
      fieldsOf(details.claims)
        .find((field) => labelOf(field) === matchBy)
        ?.text.trim() || undefined
    )
  }
}

function textOf({ cells }: Row, columns: number[]): string {
  return columns
    .map((column) => oneLine(cells[column - 1]))
    .filter((text) => text && !isFormulaError(text))
    .join(' ')
}
