import { PRINTED_CODE, ROTATING_CODE } from '../../../shared/codes/codes.ts'
import { isMechanical, keepsUp } from './rhythm.ts'
import { lastRun, physicalOf, type Stroke, textOf } from './strokes.ts'

const OWN_CODES = [PRINTED_CODE, ROTATING_CODE]
/** Room for an AIM and an ECI prefix. */
export const MAX_LEAD = 12
/** Nobody types this much of one of our codes at a scanner's speed, and a pretix secret is too short for it. */
const TELLING_LENGTH = 30
const OWN_START = new RegExp(
  `^.{0,${MAX_LEAD}}(${OWN_CODES.map(({ prefix }) => prefix).join('|')})[A-Z0-9]{${TELLING_LENGTH}}`,
  'i',
)

const SHORTEST_CODE = 4
const SHORTEST_CODE_IN_A_FIELD = 9
/** Several words, a name or an e-mail address: what text expanders and password managers type. */
const PROSE = /\s|^\p{Lu}\p{Ll}+$|^[\w.+-]+@[\w-]+\.[a-z.]+$/u
/** A link, a long number, or the ids of Hi.Events and pretix, after an AIM prefix or none. */
const TICKET = /^(\]\w\w)?(https?:\/\/.+|\d{12,}|[a-z]-[a-z\d]{7}|[a-z\d]{32})$/i

const readingsOf = (strokes: Stroke[]): string[] => [textOf(strokes), physicalOf(strokes)]

/** A rotating code is long enough to hold, by chance, what looks like a whole printed one. */
function isInsideRotatingCode(strokes: Stroke[], index: number): boolean {
  const before = lastRun(strokes.slice(0, index + 1)).slice(0, -1)
  const head = before.slice(0, MAX_LEAD + ROTATING_CODE.prefix.length)
  return (
    before.length < ROTATING_CODE.length &&
    readingsOf(head).some((text) => text.toUpperCase().includes(ROTATING_CODE.prefix))
  )
}

/** The length of the whole Gatehouse code that ends just before `end`, or 0. */
export function ownCodeBefore(strokes: Stroke[], end: number): number {
  const found = OWN_CODES.find(({ prefix, length }) => {
    if (end < length) return false
    const head = strokes.slice(end - length, end - length + prefix.length)
    if (!readingsOf(head).some((text) => text.toUpperCase() === prefix)) return false
    if (isInsideRotatingCode(strokes, end - length)) return false
    const body = strokes.slice(end - length + prefix.length, end)
    return readingsOf(body).some((text) => /^[A-Z0-9]+$/i.test(text))
  })
  return found?.length ?? 0
}

/** Whether the strokes are beyond doubt a scanner's, and the start of a Gatehouse code. */
export function beginsOwnCode(strokes: Stroke[]): boolean {
  const head = strokes.slice(0, 2 * TELLING_LENGTH)
  return readingsOf(head).some((text) => OWN_START.test(text)) && keepsUp(head)
}

/** Whether the rest of a Gatehouse code may still follow. */
export function mayBecomeOwnCode(strokes: Stroke[]): boolean {
  if (strokes.length >= ROTATING_CODE.length + MAX_LEAD) return false
  if (beginsOwnCode(strokes)) return true
  return readingsOf(strokes).some((text) =>
    OWN_CODES.some(({ prefix }) => prefix.startsWith(text.slice(0, prefix.length).toUpperCase())),
  )
}

/** Whether a run of strokes is a scan. The more a mistake would cost, the more evidence this needs. */
export function isScan(strokes: Stroke[]): boolean {
  if (beginsOwnCode(strokes)) return true
  const hadFocus = (wanted: Stroke['focus']): boolean => strokes.some(({ focus }) => focus === wanted)
  if (strokes.length < SHORTEST_CODE || !isMechanical(strokes)) return false
  if (hadFocus('password')) return readingsOf(strokes).some((text) => TICKET.test(text))
  if (!hadFocus('text') && !hadFocus('guest')) return true
  // Guests bring no text expander, so in their fields a short code is believed too.
  const isLongEnough = hadFocus('guest') || strokes.length >= SHORTEST_CODE_IN_A_FIELD
  return isLongEnough && !PROSE.test(textOf(strokes))
}
