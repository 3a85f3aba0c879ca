import type { Source } from '../../../shared/guest-lists/formats.ts'
import type { Warnings } from '../warnings.ts'
import { areHardToGuess, distinctShare, holdsCodes, isCount, isPhone, mostly } from './content.ts'
import { headerKey } from './headers.ts'
import { isScanned } from './hints.ts'
import type { Sample } from './sample.ts'
import { HEADERS, TICKET_NUMBER } from './vocabulary.ts'

const rankOf = ({ header }: Sample): number => HEADERS.barcode.indexOf(headerKey(header))
const isNumbering = (sample: Sample): boolean =>
  rankOf(sample) >= 0
    ? TICKET_NUMBER.includes(headerKey(sample.header))
    : sample.hint === 'code' && !isScanned(sample.header)
const isCounter = ({ values }: Sample): boolean =>
  mostly(values, (value) => isCount(value) && !value.startsWith('0'))

function isSecret({ header, hint, values }: Sample): boolean {
  if (hint !== undefined && hint !== 'code' && hint !== 'tier') return false
  if (!areHardToGuess(values)) return false
  // Under a header that says nothing, a link may lead anywhere and a number may be a phone's.
  const isNamed = hint !== undefined || /ticket|code|^id$/i.test(header)
  return isNamed || !mostly(values, (value) => /^https?:|^\d{1,12}$/.test(value))
}

/**
 * The column that opens the door. It is the one that its header says is scanned; else one that is hard to guess; and
 * only where the row has no secret, one that numbers the tickets.
 */
export function chooseCode(
  free: Sample[],
  source: Source | undefined,
  warnings: Warnings,
): number | undefined {
  const known = free.filter((sample) => rankOf(sample) >= 0).sort((a, b) => rankOf(a) - rankOf(b))
  const hinted = free.filter(
    (sample) =>
      rankOf(sample) < 0 &&
      sample.hint === 'code' &&
      mostly(sample.values, (value) => /\d|^\S{8,}$/.test(value)),
  )
  const named = [...known, ...hinted.filter(({ values }) => distinctShare(values) > 0.5)]
  const scanned = named.filter((sample) => !isNumbering(sample))
  const secrets = [...new Set([...named, ...free])].filter(isSecret)
  const filled = scanned.filter(({ values }) => values.length > 0)
  const numbers = [
    ...named.filter(isNumbering),
    ...free.filter(
      ({ hint, values }) =>
        hint === 'tier' && holdsCodes(values) && values.every((value) => /\d{3}/.test(value)),
    ),
  ]
  const number = numbers.find(
    (sample) =>
      sample.values.length === 0 ||
      (!isCounter(sample) &&
        distinctShare(sample.values) > 0.5 &&
        !(rankOf(sample) < 0 && mostly(sample.values, isPhone))),
  )

  // A known shop's other columns are its organiser's questions. But pretix translates the header of its secret.
  const secret = source
    ? secrets.find(
        (sample) =>
          named.includes(sample) ||
          (source === 'pretix' && sample.values.every((value) => /^[a-z\d]{32}$/.test(value))),
      )
    : secrets[0]
  const best =
    filled.find((sample) => !isCounter(sample)) ??
    filled.find(() => !secret) ??
    secret ??
    scanned[0] ??
    number
  if (!best) return undefined

  const rival = source
    ? undefined
    : [...known, ...(scanned.includes(best) ? [] : secrets)].find(
        (sample) => sample !== best && (!isNumbering(sample) || best === number),
      )
  if (rival) {
    const detail = [best, rival].map(({ header, column }) => `${header} (${column + 1})`).join(' / ')
    warnings.add('ambiguous_column', { detail })
  }
  if (!known.includes(best) && !scanned.includes(best))
    warnings.add('guessed_column', { detail: best.header || String(best.column + 1) })
  if (best === number && best !== secret && best.values.length > 0)
    warnings.add('guessable_codes', { detail: best.header })
  return best.column
}
