import type { Row } from '../file/table.ts'
import { valuesOf } from './content.ts'
import { type Hint, hintOf } from './hints.ts'

/** A column as its header and its first rows show it. */
export interface Sample {
  column: number
  header: string
  hint?: Hint
  /** The cells that are filled. */
  values: string[]
}

export function samplesOf(headers: string[], rows: Row[]): Sample[] {
  return headers.map((header, column) => ({
    column,
    header,
    hint: hintOf(header),
    values: valuesOf(rows, column),
  }))
}

export const columnsOf = (samples: Sample[]): number[] => samples.map(({ column }) => column)
