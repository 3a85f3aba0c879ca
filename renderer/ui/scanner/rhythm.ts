import { gapsOf, type Stroke } from './strokes.ts'

/** Ten characters a second, with room for a busy machine. */
const SLOWEST_GAP_MS = 140
/** 300 words a minute. Fingers get there only by rolling over several keys at once. */
const SUPERHUMAN_GAP_MS = 40
const MAX_ROLL = 20
const SHORTEST_PAUSE_MS = 150
const FEWEST_GAPS_OF_A_RHYTHM = 8

export const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0)
const mean = (values: number[]): number => sum(values) / values.length
const ascending = (values: number[]): number[] => values.toSorted((a, b) => a - b)
const median = (values: number[]): number => ascending(values)[values.length >> 1] ?? Infinity

/** The usual gap among the last few strokes. */
export function paceOf(strokes: Stroke[]): number {
  return median(gapsOf(strokes.slice(-9)))
}

export function isPause(gapMs: number, paceMs: number): boolean {
  return gapMs > Math.max(SHORTEST_PAUSE_MS, 2.5 * paceMs)
}

export function keepsUp(strokes: Stroke[]): boolean {
  return median(gapsOf(strokes)) <= SLOWEST_GAP_MS
}

/** A person can keep time for a few keys by luck, so the shorter the run, the more even it must be. */
function isEven(gaps: number[]): boolean {
  const pace = median(gaps)
  const errors = ascending(gaps.map((gap) => Math.abs(gap - pace)))
  const withoutHiccups = errors.slice(0, Math.ceil(0.9 * errors.length))
  return mean(withoutHiccups) <= 2 + pace * Math.min(0.12, 0.013 * Math.sqrt(gaps.length))
}

/** Whether the strokes came faster, or more evenly, than from a hand. */
export function isMechanical(strokes: Stroke[]): boolean {
  const gaps = gapsOf(strokes)
  const rolled = strokes.filter(({ held }) => held).length > strokes.length / 4
  // A few keys prove little, unless they are far too fast.
  if (gaps.length < FEWEST_GAPS_OF_A_RHYTHM) return !rolled && mean(gaps) <= SUPERHUMAN_GAP_MS / 2
  if (mean(gaps) <= SUPERHUMAN_GAP_MS) return !rolled || strokes.length > MAX_ROLL
  return !rolled && keepsUp(strokes) && isEven(gaps)
}
