import type { Package } from './package.ts'

const MAX_STYLES = 65_536
/** A spreadsheet keeps 15 digits of a number. */
const FIRST_INEXACT = 1e15
/** Matches a format of digits and fixed text, such as `000000` or `"T-"0000`, with no date, fraction or grouping. */
const DIGIT_FORMAT = /^(?=.*0)([0#\- ]|\\.|"[^"]*")+$/

/** Gives the pieces of a number format, if it is one that writes a code. */
export function digitFormat(code: string): string[] | undefined {
  const [positive = ''] = code.slice(0, 255).split(';')
  return DIGIT_FORMAT.test(positive) ? (positive.match(/"[^"]*"|\\.|./g) ?? []) : undefined
}

/** Gives the digit format of each cell style. */
export async function readNumberFormats(zip: Package, path?: string): Promise<(string[] | undefined)[]> {
  const byId = new Map<string | undefined, string[] | undefined>()
  const formats: (string[] | undefined)[] = []
  let section = ''
  if (!path) return formats
  await zip.read(path, {
    open(tag, { numFmtId, formatCode = '' }) {
      if (tag === 'numFmts' || tag === 'cellXfs') section = tag
      if (formats.length + byId.size > MAX_STYLES) return
      if (tag === 'xf' && section === 'cellXfs') formats.push(byId.get(numFmtId))
      if (tag === 'numFmt' && section === 'numFmts') byId.set(numFmtId, digitFormat(formatCode))
    },
    close(tag) {
      if (tag === section) section = ''
    },
  })
  return formats
}

/**
 * Shows a number as its format does. A number too long to be exact gets an exponent, so that it is seen to be
 * rounded.
 */
export function numberText(stored: string, format?: string[]): string {
  const value = Number(stored)
  if (!stored || !Number.isFinite(value)) return stored
  if (Math.abs(value) >= FIRST_INEXACT) return value.toExponential(5).toUpperCase()
  if (!format || !Number.isInteger(value) || value < 0) return String(value)
  const digits = [...String(value)]
  const first = format.findIndex((piece) => piece === '0' || piece === '#')
  return format.reduceRight((text, piece, at) => {
    if (piece !== '0' && piece !== '#') return piece.replace(/^\\|"/g, '') + text
    const taken = digits.splice(at === first ? 0 : -1).join('')
    return (taken || (piece === '0' ? '0' : '')) + text
  }, '')
}
