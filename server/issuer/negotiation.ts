import { isObject } from '../base/json.ts'

const MAX_HEADER_LENGTH = 1000

function weighted(header: string | undefined): { value: string; weight: number }[] {
  return (header ?? '')
    .slice(0, MAX_HEADER_LENGTH)
    .toLowerCase()
    .split(',')
    .map((entry) => ({
      value: entry.replace(/;.*/, '').trim(),
      weight: Number(/;\s*q=([\d.]+)/.exec(entry)?.[1] ?? 1),
    }))
    .filter(({ value, weight }) => value && weight > 0)
}

/** The values of an Accept header, best first. */
export function preferences(header: string | undefined): string[] {
  return weighted(header)
    .sort((a, b) => b.weight - a.weight)
    .map(({ value }) => value)
}

/** A tie is no preference. */
export function prefers(header: string | undefined, one: string, other: string): boolean {
  const entries = weighted(header)
  const weightOf = (wanted: string): number => entries.find(({ value }) => value === wanted)?.weight ?? 0
  return weightOf(one) > weightOf(other)
}

/** Of two that weigh the same, the one that is named first wins. */
export function ranksAbove(header: string | undefined, one: string, other: string): boolean {
  return preferences(header).find((value) => value === one || value === other) === one
}

function localeOf(entry: unknown): string {
  return isObject(entry) && typeof entry.locale === 'string' ? entry.locale : ''
}

function primary(tag: string): string {
  return tag.toLowerCase().replace(/[-_].*/, '')
}

function bestOf(display: unknown[], languages: string[]): unknown {
  for (const language of languages) {
    const match =
      display.find((entry) => localeOf(entry).toLowerCase() === language) ??
      display.find((entry) => primary(localeOf(entry)) === primary(language))
    if (match) return match
  }
  return undefined
}

/** Cuts each `display` down to the best of the languages. A `display` that has none of them stays whole. */
export function inLanguage<Document>(
  document: Document,
  languages: string[],
): { document: Document; used: string[] } {
  const used = new Set<string>()
  const narrowed = JSON.stringify(document, (key, value: unknown) => {
    const best = key === 'display' && Array.isArray(value) && bestOf(value, languages)
    if (!best) return value
    used.add(localeOf(best))
    return [best]
  })
  return { document: JSON.parse(narrowed) as Document, used: [...used].filter((tag) => /^[\w-]+$/.test(tag)) }
}
