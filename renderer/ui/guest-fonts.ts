import type { Language } from '../../shared/base/languages.ts'

/** Two letters of each script that the pages' own font lacks. */
const SAMPLES: Partial<Record<Language, [string, string]>> = { ar: ['ع', 'ب'], zh: ['中', '文'] }

function pixelsOf(letter: string): string | undefined {
  const context = document.createElement('canvas').getContext('2d')
  context?.fillText(letter, 2, 12)
  return context?.getImageData(0, 0, 16, 16).data.join()
}

export function lendFonts(): void {
  import('./guest-fonts.css').catch(() => undefined)
}

/** A phone nearly always has the font, and downloads none. Without it, every letter is drawn as the same box. */
export function lendFontsIfNeeded(language: Language): void {
  const sample = SAMPLES[language]
  if (sample && pixelsOf(sample[0]) === pixelsOf(sample[1])) lendFonts()
}
