import { JOINT, type Part, partsOf, unwrap, type Wrapping } from '../../../shared/codes/wrapping.ts'
import type { Lesson } from '../../../shared/guest-lists/wrappings.ts'
import { holdsSecrets, SECRET_LENGTH } from './guessing.ts'
import { locate, type Sought, wrappingOf } from './locate.ts'

/** A list, column by column. */
export interface Sheet {
  rows: { row: number; name: string }[]
  columns: { column: number; cells: string[] }[]
}

interface Column {
  column: number
  cells: string[]
  isSecret: boolean
  isUnique: boolean
  varies: boolean
  /** The rows whose cell is somewhere in the scanned text. */
  hits: number[]
}

interface Find {
  index: number
  columns: Column[]
  barcode: string
  wrapping: Wrapping
  /** How many of the barcode's characters the ticket showed. */
  evidence: number
}

type Parts = [Part, string][]

/** A shorter number is in most links by chance. */
const MIN_NUMBER_LENGTH = 3
const MAX_PAIRED_COLUMNS = 8
const MAX_FINDS = 200

/** A list may name a ticket twice, as when it was cancelled and sold again. */
function areUnique(values: string[]): boolean {
  const filled = values.filter(Boolean)
  return filled.length > 0 && new Set(filled).size >= filled.length * 0.98
}

function soughtIn({ cells, isSecret }: Column, index: number, all: Column[]): Sought {
  const value = cells[index] ?? ''
  const varying = all.flatMap((other) => (other.varies && other.cells !== cells && other.cells[index]) || [])
  return { value, isSecret: isSecret && value.length >= SECRET_LENGTH, varying }
}

function* singles(code: string, parts: Parts, column: Column, all: Column[]): Generator<Find> {
  for (const index of column.hits.slice(0, MAX_FINDS)) {
    const sought = soughtIn(column, index, all)
    const { value } = sought
    const place = locate(parts, sought)
    if (!place || (value.length < MIN_NUMBER_LENGTH && value !== code)) continue
    const wrapping = wrappingOf(place, sought)
    yield { index, columns: [column], barcode: value, wrapping, evidence: value.length }
  }
}

/** Two columns, such as an order and a position, of which neither tells the tickets apart by itself. */
function* pairs(parts: Parts, all: Column[]): Generator<Find> {
  const columns = all
    .filter(({ isUnique, hits }) => !isUnique && hits.length > 0)
    .slice(0, MAX_PAIRED_COLUMNS)
  for (const [at, first] of columns.entries()) {
    for (const second of columns.slice(at + 1)) {
      const joined = first.cells.map((cell, i) => cell && second.cells[i] && cell + JOINT + second.cells[i])
      if (!areUnique(joined.map((value) => value ?? ''))) continue
      const inSecond = new Set(second.hits)
      for (const index of first.hits.filter((hit) => inSecond.has(hit)).slice(0, MAX_FINDS)) {
        const [one, other] = [first, second].map((column) => locate(parts, soughtIn(column, index, all)))
        const barcode = joined[index]
        if (!one || !other || !barcode) continue
        const wrapping = { places: [one, other], minLength: 1 }
        yield { index, columns: [first, second], barcode, wrapping, evidence: barcode.length }
      }
    }
  }
}

/** What all cells begin and end with, in whole words: the link or the JSON around each ticket's own part. */
function frameOf(cells: string[]): { before: string; after: string } {
  const filled = cells.filter(Boolean)
  let [before = '', after = ''] = [filled[0], filled[0]]
  for (const cell of filled) {
    while (!cell.startsWith(before)) before = before.slice(0, -1)
    while (!cell.endsWith(after)) after = after.slice(1)
  }
  return { before: before.replace(/[\w-]*$/, ''), after: after.replace(/^[\w-]*/, '') }
}

/** The list wraps the secret, and the ticket shows it bare or wrapped in another way. */
function* framed(parts: Parts, column: Column): Generator<Find> {
  const frame = frameOf(column.cells)
  if (!frame.before && !frame.after) return
  const values = column.cells.map((cell) => cell.slice(frame.before.length, cell.length - frame.after.length))
  if (!holdsSecrets(values)) return
  for (const [index, value] of values.entries()) {
    const sought = { value, isSecret: true }
    const place = value.length >= SECRET_LENGTH && holdsPart(parts, value) && locate(parts, sought)
    if (!place) continue
    const wrapping = { ...wrappingOf(place, sought), frame }
    const columns = [{ ...column, isSecret: true }]
    yield { index, columns, barcode: column.cells[index] ?? '', wrapping, evidence: value.length }
  }
}

export function holdsPart(parts: Parts, cell: string): boolean {
  return cell !== '' && parts.some(([, text]) => text.includes(cell))
}

/** The finds with the most evidence, among those whose rule leads back to their own barcode. */
function strongest(finds: Find[], parts: Parts): Find[] {
  const sound = finds.filter(({ wrapping, barcode }) => unwrap(wrapping, parts).includes(barcode))
  const most = Math.max(...sound.map(({ evidence }) => evidence))
  return sound.filter(({ evidence }) => evidence === most)
}

const hasSecret = ({ columns }: Find): boolean => columns.some(({ isSecret }) => isSecret)

/** Finds the row and the columns that a scanned ticket holds, and how it wraps them. */
export function learn(code: string, sheet: Sheet): Lesson {
  const parts = partsOf(code)
  const all = sheet.columns.map(({ column, cells }) => ({
    column,
    cells,
    isSecret: holdsSecrets(cells),
    isUnique: areUnique(cells),
    varies: cells.some((cell) => cell !== cells[0]),
    hits: cells.flatMap((cell, index) => (holdsPart(parts, cell) ? index : [])),
  }))
  const unique = all.filter(({ isUnique }) => isUnique)
  const alone = unique.flatMap((column) => [...singles(code, parts, column, all)])
  const searches = [
    () => alone.filter(hasSecret),
    () => unique.flatMap((column) => [...framed(parts, column)]),
    () => [...pairs(parts, all)].filter(hasSecret),
    () => [...alone, ...pairs(parts, all)],
  ]
  for (const search of searches) {
    const [find, ...rivals] = strongest(search(), parts)
    if (!find) continue
    const guest = sheet.rows[find.index]
    if (!guest || rivals.some(({ index }) => index !== find.index)) return { outcome: 'ambiguous' }
    const columns = find.columns.map(({ column }) => column)
    const guessable = !hasSecret(find)
    const secret = unique.find(({ isSecret, cells }) => isSecret && cells[find.index])
    if (guessable && secret) return { outcome: 'guessable', columns, secret: secret.column }
    const wrapping = find.barcode === code ? undefined : find.wrapping
    return { outcome: 'found', ...guest, columns, wrapping, guessable }
  }
  return { outcome: 'not_found' }
}
