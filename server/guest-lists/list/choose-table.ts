import { headOf, type Row, type Table } from '../file/table.ts'
import { refusal } from '../refusals.ts'
import type { Warnings } from '../warnings.ts'
import { isAddress } from './cells.ts'
import { findHeader } from './headers.ts'

export interface Chosen {
  table: Table
  head: Row[]
}

/**
 * Scores a separator for text without a header. The right one cuts most rows alike, and leaves addresses in
 * cells of their own.
 */
function evenness({ table, head }: Chosen): number {
  if (table.about.separator === 'none') return 0.3
  const share = (test: (cells: string[]) => boolean): number =>
    head.filter(({ cells }) => test(cells)).length / head.length
  const cut = share((cells) => cells.length > 1)
  const freed = share((cells) => cells.length > 1 && cells.some((cell) => isAddress(cell.trim())))
  // "Lovelace, Ada" is one name.
  const isNamePair =
    table.about.separator === 'comma' &&
    share((cells) => cells.length < 3 && !/\d/.test(cells[1] ?? '')) === 1
  if (isNamePair && freed === 0 && share((cells) => cells.length > 1 && /\S \S/.test(cells[0] ?? '')) < 0.5)
    return 0
  return (cut + freed) * 0.45 + (table.about.separator === 'tab' && cut > 0 ? 0.31 : 0)
}

function scoreOf(chosen: Chosen): number {
  const { header, score } = findHeader(chosen.head)
  if (chosen.table.about.sheet !== undefined) return Math.floor(score)
  if (!header) return evenness(chosen) / 2
  // A header of one word has no separator, so commas below it belong to the names.
  const isWhole = chosen.table.about.separator === 'none'
  if (header.cells.length > 1) return score
  // "Name," is followed by a blank header, so that comma is the separator.
  if (/[,;|\t]$/.test(header.cells[0] ?? '')) return score - 0.01
  return (
    score +
    (isWhole ? 0.01 : 0) +
    (chosen.head.some(({ cells }) => cells.slice(1).some(isAddress)) ? 0.02 : 0)
  )
}

/** The sheet or separator under which the file looks most like a guest list. */
export async function chooseTable(tables: Table[], warnings: Warnings): Promise<Chosen> {
  const readable: (Chosen & { score: number })[] = []
  let failure: unknown
  for (const table of tables) {
    try {
      const head = await headOf(table)
      if (head.length > 0) readable.push({ table, head, score: scoreOf({ table, head }) })
      // The file holds nothing but separators.
      else if (table.about.separator) throw (failure = refusal('empty_file'))
    } catch (error) {
      if (table.about.sheet !== undefined || error === failure) throw error
      failure ??= error
    }
  }
  const [best, ...others] = readable.sort((a, b) => b.score - a.score)
  // Any text can be read with a wrong separator, and that must not hide an error that the right one gives.
  if (!best || (failure && best.head.every(({ cells }) => cells.length < 2)))
    throw failure ?? refusal('empty_file')
  for (const { table } of others)
    if (table.about.sheet) warnings.add('other_sheets', { detail: table.about.sheet })
  return best
}
