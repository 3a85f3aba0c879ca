import { numberRestorer } from '../file/reformatted.ts'
import type { Row } from '../file/table.ts'
import { Warnings } from '../warnings.ts'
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
  return headers.map((header, column) => {
    const written = valuesOf(rows, column)
    const restore = numberRestorer(written, new Warnings())
    // A short number with decimals is a price, but a long one is a code that a spreadsheet has reformatted.
    const values = written.map((value) => (value.length > 9 ? restore(value, 0) : value))
    return { column, header, hint: hintOf(header), values }
  })
}

export const columnsOf = (samples: Sample[]): number[] => samples.map(({ column }) => column)
