import { SECOND } from '../base/clock.ts'
import { ROTATING } from './code-format.ts'

const MOMENTS = 2.5 * SECOND
/** A page waits 3 s for the rest of a code before it sends the part that it has. */
const MOMENTS_IF_CUT_OFF = MOMENTS + 3.5 * SECOND
/** A code held under the scanner stays one scan for this long. After that the guest is answered again. */
export const MAX_HOLD = 10 * SECOND
const MIN_PART_LENGTH = 4
/** This many first characters of a rotating code name its pass, and stay the same while the rest changes. */
const STEADY_LENGTH = 45

export interface PhysicalRead {
  /** Names the door, the direction, and whether the scan is a look. */
  place: string
  /** The same for two reads of one ticket. */
  identity: string
  /** Each form of the text, as sent and as repaired. */
  texts: string[]
  isUnknown: boolean
  /** Left out by a scanner that the server reads. */
  screen?: string
  scanId?: string
  tookMs: number
}

export interface EarlierRead extends PhysicalRead {
  firstAt: number
  lastAt: number
}

function isPartOf(whole: string, part: string): boolean {
  if (part.length < MIN_PART_LENGTH || part.length >= whole.length) return false
  if (whole.toUpperCase().includes(part.toUpperCase())) return true
  return (
    whole.startsWith(ROTATING.prefix) &&
    whole.slice(0, STEADY_LENGTH) === part.slice(0, STEADY_LENGTH).toUpperCase()
  )
}

function isCutOff(read: PhysicalRead, first: EarlierRead): boolean {
  if (!read.isUnknown || first.isUnknown) return false
  return first.texts.some((whole) => read.texts.some((part) => isPartOf(whole, part)))
}

export function isRepeat(read: PhysicalRead, first: EarlierRead, now: number): boolean {
  // Two screens have two scanners, and so two guests.
  if (read.screen && first.screen && read.screen !== first.screen) return false
  const began = now - read.tookMs
  if (now < first.firstAt || began - first.firstAt > MAX_HOLD) return false
  if (read.identity === first.identity) return began - first.lastAt <= MOMENTS
  return began - first.lastAt <= MOMENTS_IF_CUT_OFF && isCutOff(read, first)
}
