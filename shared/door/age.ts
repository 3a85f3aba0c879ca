import { DAY, toIso } from '../base/clock.ts'

/** Past this, a date is a form's placeholder or the wrong century. */
const OLDEST = 110
const MAX_LENGTH = 60
const MONTH_LANGUAGES = [
  'en',
  'de',
  'de-AT',
  'fr',
  'es',
  'it',
  'pt',
  'nl',
  'pl',
  'sv',
  'da',
  'tr',
  'ru',
  'uk',
]
const SPREADSHEET_EPOCH = Date.UTC(1899, 11, 30)
const TIME_OF_DAY = /[t ]\d\d?:\d\d.*$/
/** Spanish and Portuguese join a date's parts with "de", and shorter words could begin many months. */
const MIN_MONTH_LETTERS = 3

type Reading = [year: string, month: string, day: string]

let monthNames: [name: string, month: string][] | undefined

function plain(text: string): string {
  return text
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/[٠-٩۰-۹]/g, (digit) => String(digit.charCodeAt(0) % 16))
    .toLowerCase()
}

function namesOfMonths(language: string, month: 'long' | 'short'): [name: string, month: string][] {
  const format = new Intl.DateTimeFormat(language, { day: 'numeric', month, timeZone: 'UTC' })
  return Array.from({ length: 12 }, (_, index) => {
    const name = format.formatToParts(Date.UTC(2000, index)).find(({ type }) => type === 'month')
    return [plain(name?.value ?? ''), String(index + 1)]
  })
}

function monthsNamedIn(text: string): string[] {
  monthNames ??= MONTH_LANGUAGES.flatMap((one) => [
    ...namesOfMonths(one, 'long'),
    ...namesOfMonths(one, 'short'),
  ])
  const words = (text.match(/\p{L}+/gu) ?? []).filter(({ length }) => length >= MIN_MONTH_LETTERS)
  return monthNames.filter(([name]) => words.some((word) => name.startsWith(word))).map(([, month]) => month)
}

function inAnyOrder(first: string, second: string, third: string, mayBeginWithYear: boolean): Reading[] {
  if (first.length === 4) return [[first, second, third]]
  const readings: Reading[] = [
    [third, second, first],
    [third, first, second],
  ]
  return mayBeginWithYear && third.length <= 2 ? [...readings, [first, second, third]] : readings
}

function readingsOfDigits(digits: string): Reading[] {
  const cut = (one: number, two: number): Reading => [
    digits.slice(0, one),
    digits.slice(one, two),
    digits.slice(two),
  ]
  switch (digits.length) {
    case 4:
      return [
        [digits, '1', '1'],
        [digits, '12', '31'],
      ]
    case 5: {
      // A spreadsheet's count of days, or a date that has lost its first zero there.
      const counted = toIso(SPREADSHEET_EPOCH + Number(digits) * DAY).slice(0, 10)
      return [counted.split('-') as Reading, ...inAnyOrder(...cut(1, 3), false)]
    }
    case 6:
      return inAnyOrder(...cut(2, 4), true)
    case 8:
      return [cut(4, 6), ...inAnyOrder(...cut(2, 4), false)]
    default:
      return []
  }
}

function readingsOf(text: string): Reading[] {
  const [first, second, third, ...more] = text.match(/\d+/g) ?? []
  if (!first || more.length > 0) return []
  if (!second) return readingsOfDigits(first)
  if (third) return inAnyOrder(first, second, third, text.includes('-'))
  const [year, day] = first.length === 4 ? [first, second] : [second, first]
  return monthsNamedIn(text).map((month) => [year, month, day])
}

function yearsBetween(born: string, today: string): number {
  return Number(today.slice(0, 4)) - Number(born.slice(0, 4)) - (today.slice(5) < born.slice(5) ? 1 : 0)
}

/** Every date of birth that a typed text can mean: 03/04/2009 is in March or April. Dates are `YYYY-MM-DD`. */
export function birthDatesIn(text: string, today: string): string[] {
  if (text.length > MAX_LENGTH) return []
  const dates = readingsOf(plain(text).replace(TIME_OF_DAY, '')).flatMap(([year, month, day]) =>
    (year.length === 2 ? [`19${year}`, `20${year}`] : [year]).map(
      (whole) => `${whole}-${month.padStart(2, '0')}-${day.padStart(2, '0')}`,
    ),
  )
  return [...new Set(dates)].filter((date) => {
    const time = Date.parse(`${date}T00:00Z`)
    const exists = !Number.isNaN(time) && toIso(time).startsWith(date)
    return exists && date <= today && yearsBetween(date, today) <= OLDEST
  })
}

/** Undefined if there is no date, or its readings disagree. Someone born on 29 February is a year older on 1 March. */
export function isOldEnough(
  typed: string | undefined,
  minimumAge: number,
  today: string,
): boolean | undefined {
  const findings = new Set(
    birthDatesIn(typed ?? '', today).map((born) => yearsBetween(born, today) >= minimumAge),
  )
  return findings.size === 1 ? findings.has(true) : undefined
}

/** One thing that an ID says of its holder's age. It is never stored. */
export type AgeClaim = { over: number; is: boolean } | { born: string }

/** An ID leaves out a month or a day that is not known, or writes it as 00 or XX. */
const ID_DATE = /^(\d{4})(?:-(0\d|1[0-2]|XX)(?:-([0-2]\d|3[01]|XX))?)?(?:T|$)/i

function findingOf(claim: AgeClaim, minimumAge: number, today: string): boolean | undefined {
  if ('over' in claim) {
    const tells = claim.is ? claim.over >= minimumAge : claim.over <= minimumAge
    return tells ? claim.is : undefined
  }
  const [, year, month = '', day = ''] = ID_DATE.exec(claim.born) ?? []
  if (!year) return undefined
  const bound = (someMonth: string, someDay: string): string =>
    [year, Number(month) ? month : someMonth, Number(day) ? day : someDay].join('-')
  const [most, least] = [yearsBetween(bound('01', '01'), today), yearsBetween(bound('12', '31'), today)]
  if (least > OLDEST) return undefined
  return least >= minimumAge || (most < minimumAge ? false : undefined)
}

/** Undefined if the claims do not tell. One that says too young outweighs the others. */
export function provesAge(claims: AgeClaim[], minimumAge: number, today: string): boolean | undefined {
  const findings = claims.map((claim) => findingOf(claim, minimumAge, today))
  return findings.includes(false) ? false : findings.find(Boolean)
}
