import type { Exclusion } from '../../../shared/guest-lists/imports.ts'
import { folded } from './cells.ts'
import { type Hint, hintOf } from './hints.ts'
import { COMING, EXCLUSIONS, IN_PART, NEGATION, NO, PAID_WORD, UNDECIDED, YES } from './status-words.ts'
import { stems, wordsIn } from './stems.ts'
import { VOID } from './vocabulary.ts'

export interface Meaning {
  standing: Exclusion | 'admitted' | 'blank' | 'unknown'
  /** The standing is likely, but a person should check it. */
  isGuess?: boolean
}

const ADMITTED: Meaning = { standing: 'admitted' }
const UNKNOWN: Meaning = { standing: 'unknown' }
const REFUND = stems(
  'refund, erstatt, rembours, reembols, rimbors, terugbeta, återbetal, refusjon, <zwrot, возврат',
)
/** Beside a mark that means "out", these say that there is none. */
const CLEAR = stems('^[0 ]*$, ^n a$, ^null$, ^nil$')

const exclusionIn = (text: string): Exclusion | undefined =>
  EXCLUSIONS.find(([, pattern]) => pattern.test(text))?.[0]

/** What a mark means under a header such as "Cancelled", "Unpaid" or "Not coming". Under others it means yes. */
export function exclusionUnder(header: string): Exclusion | undefined {
  const [text, hint] = [wordsIn(header), hintOf(header)]
  if (hint === 'void' || VOID.includes(folded(header)))
    return REFUND.test(text) ? 'refunded' : (exclusionIn(text) ?? 'cancelled')
  // A question can hold a negation and still ask who is coming: "Are you coming or not?"
  if (text.split(' ').length > 3 || (header.includes('?') && !/^(not|un)/.test(text))) return undefined
  if (hint === 'payment' && (NEGATION.test(text) || exclusionIn(text))) return 'unpaid'
  if (hint === 'attendance' && NEGATION.test(text)) return 'not_coming'
  return hint ? undefined : exclusionIn(text)
}

function meaningOfMark(text: string, exclusion: Exclusion): Meaning {
  if (YES.test(text)) return { standing: exclusion }
  if (CLEAR.test(text) || NO.test(text) || /^(not|nicht)/.test(text)) return ADMITTED
  if (IN_PART.test(text) || UNDECIDED.test(text)) return UNKNOWN
  const own = exclusionIn(text)
  // A refund that is pending or rejected has not been made.
  if (own === 'unapproved' && exclusion !== own) return UNKNOWN
  if (own) return { standing: exclusion }
  if (!COMING.test(text) && !PAID_WORD.test(text)) return { standing: exclusion, isGuess: true }
  // "Completed" may speak of the ticket or of its refund.
  return exclusion === 'refunded' && !PAID_WORD.test(text) ? UNKNOWN : ADMITTED
}

function meaningOfAnswer(text: string, hint?: Hint): Meaning {
  const isPayment = hint === 'payment'
  if (text === '') return { standing: 'blank' }
  if (YES.test(text)) return ADMITTED
  // An amount does not show whether a ticket is paid, because the ticket may be free.
  if (text !== '0' && /^[\d ]+$/.test(text)) return UNKNOWN
  // A guest who got part of the price back may well be coming.
  if (IN_PART.test(text)) return UNKNOWN
  const exclusion = exclusionIn(text)
  const isNegated = NEGATION.test(text)
  if (exclusion)
    return isNegated && /^(not|nicht|non|no) \S+$/.test(text) && !/show/.test(text)
      ? ADMITTED
      : { standing: exclusion }
  if (UNDECIDED.test(text) && !PAID_WORD.test(text)) return UNKNOWN
  const isGood = COMING.test(text) || PAID_WORD.test(text)
  if (isGood && (!isNegated || /check|scanned|arrived|used/.test(text))) return ADMITTED
  if (!isNegated && !NO.test(text)) return UNKNOWN
  if (isPayment && /requi|needed|due/.test(text)) return ADMITTED
  if (isPayment || PAID_WORD.test(text)) return { standing: 'unpaid' }
  if (/appro|confirm|bestatigt|genehmigt|valid|aproba/.test(text)) return { standing: 'unapproved' }
  // "Non-member" negates something else.
  const isAnswer =
    hint === 'attendance' ||
    isGood ||
    !text.includes(' ') ||
    hintOf(text) === 'attendance' ||
    /teil|asist|particip/.test(text)
  return isAnswer ? { standing: 'not_coming' } : UNKNOWN
}

/** Reads the cells of a status column, whose header says what a yes means. */
export function statusReader(header: string): (cell: string) => Meaning {
  const exclusion = exclusionUnder(header)
  const hint = hintOf(header)
  // A long question may be about something else than the event.
  const isGuess = hint === 'attendance' && wordsIn(header).split(' ').length > 5
  return (cell) => {
    const text = /^[✓✔✅☑]/u.test(cell) ? 'yes' : /^[✗✘❌]/u.test(cell) && !exclusion ? 'no' : wordsIn(cell)
    // "En" is Finnish for "I do not", but it begins other words in French and Spanish.
    if (/^en (?!osall|tule|paase)/.test(text) && !exclusion && !exclusionIn(text)) return UNKNOWN
    if (exclusion) return meaningOfMark(text, exclusion)
    const meaning = meaningOfAnswer(text, hint)
    return isGuess ? { ...meaning, isGuess } : meaning
  }
}

/** Whether a value says by itself, under any header, that its guest is not coming. */
export function soundsExcluded(cell: string): boolean {
  if (cell.length > 60) return false
  const text = wordsIn(cell)
  return (
    !!exclusionIn(text) || (NEGATION.test(text) && (PAID_WORD.test(text) || /coming|attend|komm/.test(text)))
  )
}

export function isYesOrNo(cell: string): boolean {
  const text = wordsIn(cell)
  return /^\p{L}{2,}$/u.test(text) && text !== 'en' && (YES.test(text) || NO.test(text))
}
