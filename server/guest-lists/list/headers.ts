import { type Field, FIELDS, type Source } from '../../../shared/guest-lists/formats.ts'
import type { Mapping } from '../../../shared/guest-lists/imports.ts'
import type { Row } from '../file/table.ts'
import type { Warnings } from '../warnings.ts'
import { folded, isAddress } from './cells.ts'
import { hintOf } from './hints.ts'
import {
  ATTENDEE_EMAIL,
  BUYER_NAME,
  HEADERS,
  LOOSE_NAME,
  PAID,
  PLAIN_NAME,
  SECOND_SURNAME,
  VOID,
} from './vocabulary.ts'

const FIELD_OF = new Map(FIELDS.flatMap((field) => HEADERS[field].map((word) => [word, field] as const)))

export function emptyMapping(): Mapping {
  return {
    name: [],
    firstName: [],
    lastName: [],
    email: [],
    tier: [],
    barcode: [],
    status: [],
    companions: [],
    order: [],
    quantity: [],
    buyer: [],
  }
}

/** Spells a header as the vocabulary does, without a remark such as "(optional)". */
export function headerKey(cell: string): string {
  const whole = folded(cell)
  if (FIELD_OF.has(whole)) return whole
  const bare = folded(cell.slice(0, 100).replace(/\([^)]*\)/g, ''))
  return FIELD_OF.has(bare) ? bare : whole
}

/** What a row's cells speak of, if it reads like a header in any language. One such word may be chance. */
function hintsIn({ cells }: Row, head: Row[]): string[] {
  if (
    cells.some(
      (cell) => /^[^\p{L}]*\d{2}|^https?:/u.test(cell) && cell.length > 4 && !/\p{L}{3}.* /u.test(cell),
    )
  )
    return []
  const hints = [...new Set(cells.map(hintOf))].filter((hint) => hint !== undefined && hint !== 'other')
  const isAlone =
    cells.length === 1 &&
    head[0]?.cells === cells &&
    /^\p{L}{4,6}$/u.test(cells[0]?.trim() ?? '') &&
    hints[0] === 'name'
  return isAlone || (hints.length > 1 && hints.some((hint) => /name|buyer|email|code/i.test(hint)))
    ? hints
    : []
}

/** How much a row looks like the header: about the number of fields that it names. */
function scoreOf(row: Row, head: Row[]): number {
  if (row.cells.some((cell) => isAddress(cell.trim()))) return 0
  const keys = row.cells.map(headerKey)
  const fields = new Set(keys.flatMap((key) => FIELD_OF.get(key) ?? []))
  const names = keys.filter((key) => /name|Name/.test(FIELD_OF.get(key) ?? ''))
  const isSure = names.some((key) => !LOOSE_NAME.includes(key))
  // Below the header, a tier such as "Guest ticket" and a status can speak of as much.
  const isFirstWide = head.find(({ cells }) => cells.length >= Math.min(row.cells.length, 3)) === row
  const hints =
    isFirstWide && !row.cells.some((cell) => /^(guest|gast|attendee|participant)$/i.test(cell))
      ? hintsIn(row, head)
      : []
  if (hints.length > fields.size) return hints.length + 0.5 + keys.length / 10_000
  if (!isSure && !fields.has('email') && !fields.has('barcode')) {
    // "Guest" can also be a tier. It counts as a header only if it comes first, and only once.
    const column = keys.indexOf(names[0] ?? '\0')
    const others = head.filter((other) => other !== row)
    const isLate = others.some(({ number, cells }) => number < row.number && cells.length > 1)
    const recurs = others.some(({ cells }) => folded(cells[column]) === names[0])
    if (column < 0 || isLate || recurs || (column > 0 && fields.size === 1)) return 0
  }
  return fields.size + (isSure ? 0.5 : 0) + keys.length / 10_000
}

export function findHeader(head: Row[]): { header?: Row; score: number } {
  return head.reduce<{ header?: Row; score: number }>(
    (best, row) => {
      const score = scoreOf(row, head)
      return score > best.score ? { header: row, score } : best
    },
    { score: 0 },
  )
}

/** `settled` are the fields that the user has mapped, which need no warning. */
export function mapHeaders(
  headers: string[],
  source: Source | undefined,
  settled: Field[],
  warnings: Warnings,
): Mapping {
  const keys = headers.map(headerKey)
  const columnsOf = (words: string[]): number[] =>
    keys
      .flatMap((key, column) => (words.includes(key) ? [column] : []))
      .sort((a, b) => words.indexOf(keys[a] ?? '') - words.indexOf(keys[b] ?? ''))
  const is = (words: string[], column = -1): boolean => words.includes(keys[column] ?? '\0')

  const mapping = emptyMapping()
  for (const field of FIELDS) {
    const [best, next] = columnsOf(HEADERS[field])
    // The cells decide which column is the barcode.
    if (best === undefined || field === 'barcode') continue
    mapping[field] = [best]
    const isRival = next !== undefined && keys[next] === keys[best]
    if (isRival && !source && field !== 'status' && !settled.includes(field)) {
      warnings.add('ambiguous_column', {
        detail: `${headers[best]} (${best + 1}) / ${headers[next]} (${next + 1})`,
      })
    }
  }

  const [hasFirst, hasLast] = [mapping.firstName.length > 0, mapping.lastName.length > 0]
  const isHalf =
    is(PLAIN_NAME, mapping.name[0]) ||
    /^(nomduparticipant|nombredelasistente)$/.test(keys[mapping.name[0] ?? -1] ?? '')
  if (isHalf && hasFirst !== hasLast) mapping[hasFirst ? 'lastName' : 'firstName'] = mapping.name.splice(0)
  if (hasFirst && is(LOOSE_NAME, mapping.name[0])) mapping.name = []
  mapping.lastName.push(...columnsOf(SECOND_SURNAME))

  if (is(ATTENDEE_EMAIL, mapping.email[0])) mapping.email = columnsOf(HEADERS.email).slice(0, 2)
  if (source === 'pretix') mapping.name.push(...columnsOf(BUYER_NAME).slice(0, 1))
  if (source === 'meetup') mapping.companions = columnsOf(['guests'])

  // An export's further columns are its organiser's questions, which may have any title.
  const statuses = columnsOf(HEADERS.status)
  if (!source) mapping.status = statuses
  if (source === 'pretix')
    mapping.status = statuses.filter((column, rank) => rank === 0 || is([...PAID, ...VOID], column))
  if (source === 'tito') mapping.status = columnsOf(['voidstatus'])
  return mapping
}
