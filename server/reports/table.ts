const FURTHER_WIDTH = 20

/** Every cell is text. */
export interface Table {
  name: string
  /** Each column's heading, and its width in characters. */
  columns: Record<string, number>
  /** The headings after those. Users write them, and an object would sort `2027` first and lose `__proto__`. */
  further?: string[]
  rows: Iterable<string[]>
}

export type Columns = [heading: string, width: number][]

export function columnsOf({ columns, further = [] }: Table): Columns {
  return [...Object.entries(columns), ...further.map((heading): Columns[number] => [heading, FURTHER_WIDTH])]
}
