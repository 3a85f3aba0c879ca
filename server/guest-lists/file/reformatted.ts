import type { Warnings } from '../warnings.ts'

/** A spreadsheet keeps 15 digits of a number. */
const EXACT_DIGITS = 15
/** Shorter numbers are counters, whose lengths differ anyway. */
const SHORTEST_PADDED = 5
const DIGITS = /^\d+$/
const DIGITS_AND_MARKS = /^\d[\d.,'’\s]*$/
const POINT_ZERO = /^(\d+)[.,]00?$/
/** Groups of three, or India's groups of two before the last. A fraction of zeros has another mark. */
const GROUPED = /^([1-9]\d{0,2}([.,'’\s])(?:(?:\d{3}\2)*|(?:\d{2}\2)+)\d{3})(?:(?!\2)[.,]00?)?$/
const EXPONENT = /^([1-9])[.,](\d+)E\+?(\d+)$/i

/** The digits of a whole number that a spreadsheet has dressed up. An exponent counts only if it hides no digit. */
function digitsOf(text: string): string | undefined {
  const [, first, rest = '', power] = EXPONENT.exec(text) ?? []
  if (!first) return POINT_ZERO.exec(text)?.[1] ?? GROUPED.exec(text)?.[1]?.replace(/\D/g, '')
  const length = Number(power)
  const isExact = length < EXACT_DIGITS && rest.length >= length && !/[1-9]/.test(rest.slice(length))
  return isExact ? first + rest.slice(0, length) : undefined
}

/**
 * Gives the function that restores the numbers of a column of barcodes or orders. `samples` are its first cells. If
 * they have marks that no spreadsheet would set, as in `12.1` or `012 345`, the marks are the shop's own and stay.
 */
export function numberRestorer(samples: string[], warnings: Warnings): (text: string, row: number) => string {
  if (samples.some((text) => DIGITS_AND_MARKS.test(text) && !DIGITS.test(text) && !digitsOf(text)))
    return (text) => text
  let hasExample = false
  return (text, row) => {
    const digits = digitsOf(text)
    if (!digits) return text
    warnings.add('restored_numbers', { row, detail: hasExample ? undefined : `${text} → ${digits}` })
    hasExample = true
    return digits
  }
}

/** Names the numbers that are shorter than most of their column, if none begins with a zero. The zeros cannot be told for sure. */
export function noteLostZeros(
  guests: { row: number; barcode?: string; order?: string }[],
  warnings: Warnings,
): void {
  for (const field of ['barcode', 'order'] as const) {
    const numbered = guests.filter((guest) => DIGITS.test(guest[field] ?? ''))
    if (numbered.some((guest) => guest[field]?.startsWith('0'))) continue
    const longest = numbered.reduce((most, guest) => Math.max(most, guest[field]?.length ?? 0), 0)
    const short = numbered.filter((guest) => guest[field]?.length !== longest)
    if (longest < SHORTEST_PADDED || short.length > numbered.length / 2) continue
    for (const guest of short) warnings.add('lost_zeros', { row: guest.row, detail: guest[field] })
  }
}
