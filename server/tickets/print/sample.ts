import type { Translate } from '../catalogue.ts'

/** As long as a real code, so that a test badge shows whether the printer is sharp enough. It admits nobody. */
export const SAMPLE_QR = { kind: 'code', text: 'TEST BADGE '.repeat(15).slice(0, 155) } as const

/** A made-up guest, each of whose fields holds its own label. */
export function sampleGuest(
  t: Translate,
  labels: string[],
  isLong: boolean,
): { name: string; tier: string; order: string; fields: Record<string, string> } {
  const text = (words: string): string => (isLong ? `${words} ${t('paper_sample_long')}` : words)
  return {
    name: t(isLong ? 'paper_sample_long_guest' : 'paper_sample_guest'),
    tier: text(t('paper_tier')),
    order: text('A-1001'),
    fields: Object.fromEntries(labels.map((label) => [label, text(label)])),
  }
}
