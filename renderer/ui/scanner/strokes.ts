/**
 * What has the focus: a text field, one that only guests type in, a password field, a drop-down list, or nothing that
 * takes characters.
 */
export type Focus = 'text' | 'guest' | 'password' | 'list' | 'none'

/** One character on its way in, from a scanner or from a person. */
export interface Stroke {
  /** The character in the host's keyboard layout. */
  text: string
  /** The character that the same key types on a US layout. */
  physical: string
  gapMs: number
  /** It broke the rhythm of the strokes before it. */
  afterPause: boolean
  /** Its key repeated, or was still down when the next one came. Fingers do that. */
  held: boolean
  focus: Focus
  /** Puts the focused field back to how it was before this stroke. */
  undo(): void
}

export const textOf = (strokes: Stroke[]): string => strokes.map(({ text }) => text).join('')
export const physicalOf = (strokes: Stroke[]): string => strokes.map(({ physical }) => physical).join('')
export const gapsOf = (strokes: Stroke[]): number[] => strokes.slice(1).map(({ gapMs }) => gapMs)

/** The strokes since the last pause. */
export function lastRun(strokes: Stroke[]): Stroke[] {
  const start = strokes.findLastIndex(({ afterPause }) => afterPause)
  return strokes.slice(Math.max(0, start))
}
