import type { Tone } from '../ui/verdicts/board.svelte.ts'

// Short against long, so that a hand can tell them apart where the music drowns the sound.
const PATTERNS_MS: Record<Tone | 'click', number[]> = {
  admit: [80],
  deny: [300, 100, 300],
  wait: [80, 100, 80],
  unanswered: [80, 80, 80, 80, 80],
  click: [15],
}

/** Does nothing on an iPhone, whose browsers cannot. */
export function vibrate(kind: keyof typeof PATTERNS_MS): void {
  if ('vibrate' in navigator) navigator.vibrate(PATTERNS_MS[kind])
}
